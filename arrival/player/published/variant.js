// A twin of `variant_number` in teaching/variants.py, for the picture that shows before Python has
// started. It decides no mark.

/** Null where only Python can tell: outside ASCII, or on a page that may not hash. */
export async function variantOf(name, variants) {
  const words = name.toLowerCase().trim().replace(/ +/g, " ");
  if (!/^[ -~]+$/.test(name) || !words) return null;
  if (/^[0-9]{1,4}$/.test(words) && Number(words) >= 1 && Number(words) <= variants)
    return Number(words);
  const digest = await crypto.subtle?.digest("SHA-256", new TextEncoder().encode(words));
  return digest ? 1 + Number(new DataView(digest).getBigUint64(0) % BigInt(variants)) : null;
}

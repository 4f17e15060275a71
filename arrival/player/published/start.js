// Starts a published lecture or site. The other end is export/publishing/.
import { el } from "../dom.js";
import { Book } from "./book.js";

const data = JSON.parse(document.getElementById("arrival-book").textContent);

if (data.isSite && location.protocol === "file:") {
  document.body.append(
    el(
      "main",
      { class: "al-contents" },
      el("h1", {}, "This site needs a file server"),
      el("p", {}, "Put its folder on any web server. To try it here, run this in its folder:"),
      el("pre", {}, "python3 -m http.server"),
      el("p", {}, "Then open http://localhost:8000. A lecture file opens without a server:"),
      el("pre", {}, "arrival publish lecture.html LESSON..."),
    ),
  );
} else new Book(data).route();

graph [
  directed 1
  multigraph 1
  arrival 1
  name "</title> 100%"
  description "Two lines,&#10;and a &#128642;."
  node [ id 0 label "50% &#38; $x_1$" S 1 graphics [ x 0.0 y 0.0 ] ]
  node [ id 1 label "</script>" role "origin" graphics [ x 150.0 y -90.0 ] ]
  node [ id 2 label "=1+1" S 2 graphics [ x 300.0 y 0.0 ] ]
  node [ id 3 label "\n &#34;&#233;&#34; &#20013;" graphics [ x 300.5 y 150.0 ] ]
  node [ id 4 label "a,b]]><!--" graphics [ x 450.0 y 150.0 ] ]
  node [ id 5 label "007" graphics [ x 600.0 y 0.0 ] ]
  node [ id 6 label "ja; oui" role "d" graphics [ x 750.0 y -90.0 ] ]
  node [ id 7 label "# no" role "dbar" graphics [ x 750.0 y 90.0 ] ]
  edge [ source 0 target 1 parity "even" ]
  edge [ source 0 target 0 parity "odd" graphics [ style "dashed" ] ]
  edge [ source 1 target 0 parity "even" ]
  edge [ source 1 target 2 parity "odd" graphics [ style "dashed" ] ]
  edge [ source 2 target 3 parity "even" ]
  edge [ source 2 target 1 parity "odd" graphics [ style "dashed" ] ]
  edge [ source 3 target 0 parity "even" ]
  edge [ source 3 target 4 parity "odd" graphics [ style "dashed" ] ]
  edge [ source 4 target 5 parity "even" ]
  edge [ source 4 target 5 parity "odd" graphics [ style "dashed" ] ]
  edge [ source 5 target 2 parity "even" ]
  edge [ source 5 target 6 parity "odd" graphics [ style "dashed" ] ]
]

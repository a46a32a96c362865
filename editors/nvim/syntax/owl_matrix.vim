" Highlighting for the window of :OwlMatrix.
if exists('b:current_syntax')
  finish
endif

syntax match owlMatrixMark /[⁰¹²³⁴⁵⁶⁷⁸⁹⌢]/
syntax match owlMatrixBracket /[⎡⎢⎣⎤⎥⎦┆]/
syntax match owlMatrixCaption /^  .*\ze\n[⎡┆[]/
syntax match owlMatrixTitle /^[^ ⎡⎢⎣┆[⁰¹²³⁴⁵⁶⁷⁸⁹].*/
syntax match owlMatrixNote /\%1l^\[.*/

highlight default link owlMatrixNote WarningMsg
highlight default link owlMatrixMark Special
highlight default link owlMatrixBracket Delimiter
highlight default link owlMatrixCaption Comment
highlight default link owlMatrixTitle Title

let b:current_syntax = 'owl_matrix'

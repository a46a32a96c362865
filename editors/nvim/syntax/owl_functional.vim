" Highlighting for OWL 2 functional syntax.
if exists('b:current_syntax')
  finish
endif

" With the colon in a word, :Class is a name and not a keyword.
syntax iskeyword @,48-57,_,-,:,192-255
syntax sync minlines=100

syntax keyword owlFrame Prefix Ontology Import
syntax keyword owlAxiom Declaration SubClassOf EquivalentClasses DisjointClasses DisjointUnion
syntax keyword owlAxiom SubObjectPropertyOf EquivalentObjectProperties DisjointObjectProperties
syntax keyword owlAxiom InverseObjectProperties ObjectPropertyDomain ObjectPropertyRange
syntax keyword owlAxiom FunctionalObjectProperty InverseFunctionalObjectProperty
syntax keyword owlAxiom ReflexiveObjectProperty IrreflexiveObjectProperty
syntax keyword owlAxiom SymmetricObjectProperty AsymmetricObjectProperty
syntax keyword owlAxiom TransitiveObjectProperty SubDataPropertyOf EquivalentDataProperties
syntax keyword owlAxiom DisjointDataProperties DataPropertyDomain DataPropertyRange
syntax keyword owlAxiom FunctionalDataProperty DatatypeDefinition HasKey SameIndividual
syntax keyword owlAxiom DifferentIndividuals ClassAssertion ObjectPropertyAssertion
syntax keyword owlAxiom NegativeObjectPropertyAssertion DataPropertyAssertion
syntax keyword owlAxiom NegativeDataPropertyAssertion AnnotationAssertion
syntax keyword owlAxiom SubAnnotationPropertyOf AnnotationPropertyDomain AnnotationPropertyRange
syntax keyword owlAxiom DLSafeRule
syntax keyword owlEntity Class Datatype ObjectProperty DataProperty AnnotationProperty
syntax keyword owlEntity NamedIndividual
syntax keyword owlConstructor Annotation ObjectInverseOf ObjectPropertyChain DataIntersectionOf
syntax keyword owlConstructor DataUnionOf DataComplementOf DataOneOf DatatypeRestriction
syntax keyword owlConstructor ObjectIntersectionOf ObjectUnionOf ObjectComplementOf ObjectOneOf
syntax keyword owlConstructor ObjectSomeValuesFrom ObjectAllValuesFrom ObjectHasValue ObjectHasSelf
syntax keyword owlConstructor ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality
syntax keyword owlConstructor DataSomeValuesFrom DataAllValuesFrom DataHasValue DataMinCardinality
syntax keyword owlConstructor DataMaxCardinality DataExactCardinality Body Head ClassAtom
syntax keyword owlConstructor DataRangeAtom ObjectPropertyAtom DataPropertyAtom BuiltInAtom
syntax keyword owlConstructor SameIndividualAtom DifferentIndividualsAtom Variable

syntax match owlNumber /\<\d\+\>/
syntax match owlName /[^ \t()<>"=^@#:]*:[^ \t()<>"=^@#]*/ contains=owlPrefix
syntax match owlPrefix /[^ \t()<>"=^@#:]*:/ contained
syntax match owlIri /<[^<>" \t]*>/
syntax match owlLanguage /@\a\+\%(-\w\+\)*/
syntax match owlDatatypeMarker /\^\^/
syntax match owlComment /#.*/ contains=@Spell
syntax match owlEscape /\\["\\]/ contained
syntax region owlString start=/"/ skip=/\\./ end=/"/ contains=owlEscape,@Spell

highlight default link owlFrame PreProc
highlight default link owlAxiom Statement
highlight default link owlEntity Type
highlight default link owlConstructor Function
highlight default link owlNumber Number
highlight default link owlName Identifier
highlight default link owlPrefix Type
highlight default link owlIri Constant
highlight default link owlLanguage Special
highlight default link owlDatatypeMarker Operator
highlight default link owlComment Comment
highlight default link owlEscape SpecialChar
highlight default link owlString String

let b:current_syntax = 'owl_functional'

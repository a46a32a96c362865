---Tells from a file's start whether it holds an ontology. VS Code's detection.ts has the same rules.
local M = {}

---@alias owl_lsp.OtherSyntax 'turtle'|'obo'|'manchester'|'xml'

local OWL = 'http://www.w3.org/2002/07/owl#'
local RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#'
local RDFS = 'http://www.w3.org/2000/01/rdf-schema#'
local SHACL = 'http://www.w3.org/ns/shacl#'

---@param names table<string, string> Local names, by their namespace.
---@return table<string, true>
local function set_of(names)
  local set = {}
  for namespace, list in pairs(names) do
    for name in list:gmatch('%S+') do
      set[namespace .. name] = true
    end
  end
  return set
end

local OWL_AXIOMS = set_of({
  [OWL] = [[Class ObjectProperty DatatypeProperty TransitiveProperty SymmetricProperty FunctionalProperty Restriction
    Axiom AllDisjointClasses onProperty equivalentClass equivalentProperty disjointWith inverseOf]],
})
---Files of SHACL shapes have these too.
local HEADERS_AND_SCHEMAS = set_of({
  [OWL] = 'Ontology imports AnnotationProperty NamedIndividual',
  [RDFS] = 'Class subClassOf subPropertyOf domain range',
})
local SHAPES = set_of({ [SHACL] = 'NodeShape PropertyShape property targetClass path' })
local MANCHESTER_FRAMES = set_of({
  [''] = 'Prefix Ontology Class ObjectProperty DataProperty AnnotationProperty Individual',
})
local OBO_SIGNS = { 'format%-version:', 'ontology:[ \t]', '%[Term%]', '%[Typedef%]', '%[Instance%]' }

---@param iris string[]
---@return boolean
local function uses_schema_vocabulary(iris)
  local has_header_or_schema, has_shapes, follows_shape_property = false, false, false
  for _, iri in ipairs(iris) do
    -- `sh:targetClass owl:Class` speaks of classes, and declares none.
    if OWL_AXIOMS[iri] and not follows_shape_property then
      return true
    end
    has_header_or_schema = has_header_or_schema or (HEADERS_AND_SCHEMAS[iri] and not follows_shape_property) or false
    has_shapes = has_shapes or SHAPES[iri] or false
    follows_shape_property = vim.startswith(iri, SHACL) and iri:find('^%l', #SHACL + 1) ~= nil
  end
  return has_header_or_schema and not has_shapes
end

---@return table<string, string>
local function usual_prefixes()
  return { owl = OWL, rdf = RDF, rdfs = RDFS, sh = SHACL }
end

---@param name string
---@param prefixes table<string, string>
---@return string
local function expand(name, prefixes)
  local prefix, rest = name:match('^([^:]*):(.*)')
  return (prefixes[prefix or ''] or '') .. (rest or name)
end

---@param text string
---@param start integer Of a quote.
---@return integer after
local function skip_string(text, start)
  local mark = text:sub(start, start)
  local quote = text:sub(start, start + 2) == mark:rep(3) and mark:rep(3) or mark
  local stops = '[\\' .. mark .. (#quote == 1 and '\n]' or ']')
  local at = text:find(stops, start + #quote)
  while at and text:sub(at, at) ~= '\n' and text:sub(at, at + #quote - 1) ~= quote do
    at = text:find(stops, at + (text:sub(at, at) == '\\' and 2 or 1))
  end
  return at and at + #quote or #text + 1
end

---@param head string
---@return string[]
local function iris_in_turtle(head)
  local prefixes, iris, previous, before_previous = usual_prefixes(), {}, '', ''
  local starts_token = '[#"\'<%w_:-]'
  local at = head:find(starts_token)
  while at do
    local iri, word = head:match('^<([^<>%s]*)>', at), head:match('^[%w_:-]+', at)
    if iri and before_previous:lower() == 'prefix' then
      prefixes[previous:sub(1, -2)] = iri
    elseif iri or (word and word:find(':')) then
      table.insert(iris, iri or expand(word, prefixes))
    end
    previous, before_previous = word or '', previous
    local length = iri and #iri + 2 or #(word or head:match('^#[^\n]*', at) or '<')
    at = head:find(starts_token, head:find('^["\']', at) and skip_string(head, at) or at + length)
  end
  return iris
end

---@param head string
---@return boolean
local function is_xml_ontology(head)
  local markup = (head .. '-->'):gsub('<!%-%-.-%-%->', '')
  local entities, prefixes, iris, root = usual_prefixes(), usual_prefixes(), {}, nil
  ---@param value string
  ---@return string
  local function resolve(value)
    local entity, rest = value:match('^&([%w_.-]+);(.*)')
    return entity and (entities[entity] or '') .. rest or value
  end
  for name, value in markup:gmatch('<!ENTITY%s+([%w_.-]+)%s+["\']([^"\']*)') do
    entities[name] = resolve(value)
  end
  for name, attributes in markup:gmatch('<([%w_.:-]+)([^<>]*)') do
    for prefix, value in attributes:gmatch('%sxmlns:?([%w_.-]*)%s*=%s*["\']([^"\']*)') do
      prefixes[prefix] = resolve(value)
    end
    root = root or expand(name, prefixes)
    table.insert(iris, expand(name, prefixes))
    for value in attributes:gmatch('resource%s*=%s*["\']([^"\']*)') do
      table.insert(iris, resolve(value))
    end
  end
  return (root == RDF .. 'RDF' or vim.startswith(root or '', OWL)) and uses_schema_vocabulary(iris)
end

---The syntax of the ontology that starts with `head`, unless it is none or in functional syntax.
---@param head string
---@return owl_lsp.OtherSyntax|nil
function M.other_syntax(head)
  head = head:gsub('^\239\187\191', ''):gsub('\r', '\n')
  local lines = ('\n' .. head):gsub('\n%s+', '\n')
  local first = (lines:match('\n([^#!\n][^\n]*)') or '') .. '\n'
  local word = (first .. '('):match('^(%a+)%s*[(#]')
  local has_obo_sign = vim.iter(OBO_SIGNS):any(function(sign)
    return lines:find('\n' .. sign) ~= nil
  end)
  if word == 'Prefix' or word == 'Ontology' then
    return nil
  elseif first:find('^<[?!]') or first:find('^<[%w_.:-]+%s') then
    return is_xml_ontology(head) and 'xml' or nil
  elseif MANCHESTER_FRAMES[first:match('^(%a+):%s')] then
    return 'manchester'
  elseif (first:find('^[%w_-]+:') or first:find('^%[%w+%]')) and has_obo_sign then
    return 'obo'
  end
  return uses_schema_vocabulary(iris_in_turtle(head)) and 'turtle' or nil
end

return M

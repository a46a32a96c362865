# Shared by the packaging commands, which source it. They write to dist/.
# shellcheck shell=bash

cd "$(dirname "${BASH_SOURCE[0]}")/.."
mkdir -p dist

version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | tr -d '\r' | head -n 1)
host=$(rustc -vV | sed -n 's/^host: //p')
exe=owl-lsp
[[ $host == *windows* ]] && exe=owl-lsp.exe

# Copies the server into the folder $1: $OWL_LSP_BIN if it is set, else a new build.
copy_server() {
  if [[ -z ${OWL_LSP_BIN:-} ]]; then
    cargo build --profile dist --locked -p owl-lsp >&2
  fi
  cp "${OWL_LSP_BIN:-${CARGO_TARGET_DIR:-target}/dist/$exe}" "$1/$exe"
}

# Prints the licence files in the folder $2 under the heading $1.
print_licences() {
  printf '\n======== %s ========\n' "$1"
  find "$2" -maxdepth 1 -type f \( -iname 'licen[sc]e*' -o -iname 'copying*' -o -iname 'notice*' \) |
    sort | while read -r file; do
    printf '\n'
    cat "$file"
  done
}

# Prints the licence of every crate that is linked into the server, horned-owl's LGPL among them.
crate_licences() {
  local crates name number licence folder
  crates=$(cargo tree --locked -p owl-lsp -e normal,no-proc-macro --prefix none --no-dedupe -f '{p} {l}')
  grep -v '^owl-lsp' <<<"$crates" | sort -u | while read -r name number licence; do
    for folder in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$name-${number#v}"; do
      print_licences "$name $number ($licence)" "$folder"
      break
    done
  done
}

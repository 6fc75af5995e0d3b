# Sourced by a tool's `run`. `bundle ENTRY...` leaves each as NAME.js in $built, which goes when the tool ends.
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

bundle() {
  # Inside the checkout, where a bundle finds node_modules.
  mkdir -p "$checkout/dist"
  built=$(mktemp -d "$checkout/dist/tool-XXXXXX")
  trap 'rm -rf "$built"' EXIT
  "$checkout/node_modules/.bin/esbuild" "$@" --bundle --platform=node --format=esm --packages=external \
    --log-level=warning --outdir="$built"
}

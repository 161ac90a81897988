#!/bin/sh
# Times a synthetic roll through the API of a new installation. Needs a build, curl and Linux's /proc.
# Usage: bench/roll.sh [VOTERS]
set -eu
voters=${1:-100000}
folder=$(mktemp -d)
unset DATABASE_URL SMTP_URL
node bin/plenum.cjs serve --port 0 --data "$folder/data" >"$folder/log" 2>&1 &
server=$!
trap 'kill $server; wait $server; rm -r "$folder"' EXIT
until grep -q 'running at' "$folder/log"; do kill -0 $server && sleep 1 || exit 1; done

api="$(grep -o 'running at [^ ]*' "$folder/log" | cut -d' ' -f3)/api/v1/elections"
node bin/plenum.cjs admin add clerk@example.org --data "$folder/data" >/dev/null
token=$(node bin/plenum.cjs token clerk@example.org --data "$folder/data")
call() { curl -sS --fail -H "Authorization: Bearer $token" "$@"; }
measure() {
  step=$1
  shift
  seconds=$(call -o /dev/null -w '%{time_total}' "$@")
  echo "$step: $seconds s, peak memory so far $(awk '/VmHWM/ { print int($2 / 1024) }' /proc/$server/status) MB"
}

contest='{"title":"Council","candidates":[{"name":"A"},{"name":"B"}],"levels":[{"name":"Council","seats":1}]}'
id=$(call -d "{\"title\":\"Bench\",\"contests\":[$contest]}" "$api" | node -p 'JSON.parse(fs.readFileSync(0)).id')
seq "$voters" | awk 'BEGIN { print "Name,Email,Ward" } { print "Zoë " $1 ",voter" $1 "@example.org,Ward " $1 % 9 }' >"$folder/roll.csv"

measure "Empty roll" "$api/$id/voters"
measure "Import" --data-binary "@$folder/roll.csv" "$api/$id/voters"
measure "First page" "$api/$id/voters"
measure "Last page" "$api/$id/voters?page=$voters"
measure "Search" "$api/$id/voters?search=zoe+777"
measure "Every code" -X POST "$api/$id/codes"
measure "Import again, all duplicates" --data-binary "@$folder/roll.csv" "$api/$id/voters"

# Makes fish's completions from the table that `describe` prints.
BEGIN { FS = "\t" }

function quoted(text) {
    gsub(/['\\]/, "\\\\&", text)
    return "'" text "'"
}

function action(kind, value) {
    if (kind == "") return ""
    if (kind == "files") return " -r -F"
    if (kind == "folders") return " -x -a '(__fish_complete_directories)'"
    if (kind == "rules") return " -x -a '$__gescope_rules'"
    if (kind == "text") return " -x"
    gsub(/\|/, " ", value)
    return " -x -a '" value "'"
}

function within(command) { return "complete -c gescope -n '__fish_seen_subcommand_from " command "'" }

$1 == "command" {
    print "complete -c gescope -n __fish_use_subcommand -f -a " $2 " -d " quoted($5)
    if ($3 == "rules") print within($2) " -f -a '$__gescope_rules'"
}
$1 == "rule" { rules = rules " " $2 }
$1 == "option" { print within($2) ($3 == "" ? "" : " -s " $3) " -l " $4 action($6, $5) " -d " quoted($7) }

END {
    print "complete -c gescope -l help -d 'list the commands or options'"
    print "set -g __gescope_rules" rules
}

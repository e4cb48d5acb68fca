# Completion for whilec in fish: whilec completion fish | source
function __whilec_candidates
    set -l earlier (commandline -opc)
    set -e earlier[1]
    set -l current (commandline -ct)
    whilec __complete -- $earlier "$current" 2>/dev/null | string match -r '.+'
end
complete -c whilec -n '__whilec_candidates >/dev/null' -f -a '(__whilec_candidates)'

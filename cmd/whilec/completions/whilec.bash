# Completion for whilec in bash: source <(whilec completion bash)
_whilec() {
  # bash makes the = of --format=json a word of its own.
  local word words=()
  for word in "${COMP_WORDS[@]:1:COMP_CWORD}"; do
    [[ $word == = ]] || words+=("$word")
  done
  [[ $word == = ]] && words+=("")
  COMPREPLY=()
  while IFS= read -r word; do
    COMPREPLY+=("$word")
  done < <(whilec __complete -- "${words[@]}" 2>/dev/null)
}
complete -o default -F _whilec whilec

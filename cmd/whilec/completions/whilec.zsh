#compdef whilec
# Completion for whilec in zsh: source <(whilec completion zsh)
_whilec() {
  local found=$(whilec __complete -- "${(@)words[2,CURRENT]}" 2>/dev/null)
  if [[ -n $found ]]; then
    compadd -- "${(@f)found}"
  else
    _files
  fi
}
# Loaded from $fpath, this file is itself the function.
if [[ $funcstack[1] == _whilec ]]; then
  _whilec
else
  compdef _whilec whilec
fi

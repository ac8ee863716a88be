# Listed here, so that they complete before there is a connection. They only complete: the service judges what is typed.
$script:Choices = @{
    Rule = @(
        'ahead-of-windows', 'creatable-folder', 'duplicate', 'empty-entry', 'forbidden-entry', 'length', 'malformed-entry'
        'missing-folder', 'network-entry', 'not-a-folder', 'pathext', 'policy-order', 'quoted-entry', 'relative-entry'
        'required-entry', 'self-reference', 'shadowed-command', 'stray-whitespace', 'truncated', 'unchecked', 'undefined-variable'
        'unreliable-variable', 'user-duplicate', 'user-folder', 'windows-entry-absent', 'writable-folder', 'wrong-type'
    )
    Fix  = @(
        'add', 'clean-up', 'fix-type', 'move', 'remove', 'remove-duplicates', 'remove-empty', 'remove-invalid', 'reorder'
        'repair-entries', 'replace', 'restore', 'restore-windows-entries', 'secure-folder', 'set', 'shorten', 'trim-backslashes'
    )
}

$completer = {
    param([string] $Command, [string] $Parameter, [string] $Word)
    $script:Choices[$Parameter].Where({ $_.StartsWith($Word.Trim('''"'), [StringComparison]::OrdinalIgnoreCase) })
}
Register-ArgumentCompleter -CommandName Get-PathFleetFinding, New-PathFleetChange -ParameterName Rule -ScriptBlock $completer
Register-ArgumentCompleter -CommandName New-PathFleetChange -ParameterName Fix -ScriptBlock $completer

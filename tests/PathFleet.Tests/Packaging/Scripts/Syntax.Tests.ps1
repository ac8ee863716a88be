Describe '<Name>' -ForEach (Get-ChildItem "$PSScriptRoot/../../../../deploy/windows" -Recurse -File | ForEach-Object { @{ Name = $_.Name; File = $_ } }) {
    It 'uses no operator that Windows PowerShell 5.1 lacks' {
        $tokens = $errors = $null
        [Management.Automation.Language.Parser]::ParseFile($File.FullName, [ref] $tokens, [ref] $errors) | Out-Null

        $errors | Should -BeNullOrEmpty
        $tokens | Where-Object { "$($_.Kind)" -match '^(Question.*|AndAnd|OrOr|Clean)$' } | Should -BeNullOrEmpty
    }

    It 'is ASCII, since 5.1 reads a file with no byte order mark in the system''s code page' {
        [IO.File]::ReadAllBytes($File.FullName) -gt 127 | Should -BeNullOrEmpty
    }
}

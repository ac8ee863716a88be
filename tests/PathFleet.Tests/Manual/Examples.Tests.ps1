Describe 'The manual''s PowerShell' {
    It 'parses, and names only commands and parameters that the module has' {
        Import-Module "$env:MODULE/PathFleet.psd1"
        $errors = $null
        $examples = [Management.Automation.Language.Parser]::ParseInput($env:EXAMPLES, [ref] $null, [ref] $errors)
        $errors | Should -BeNullOrEmpty

        $calls = $examples.FindAll({ $args[0] -is [Management.Automation.Language.CommandAst] }, $true) |
            Where-Object { $_.GetCommandName() -match '^\w+-PathFleet\w*$' }
        $calls | Should -Not -BeNullOrEmpty
        foreach ($call in $calls) {
            $known = (Get-Command $call.GetCommandName() -ErrorAction Stop).Parameters.Keys
            $used = $call.CommandElements | Where-Object { $_ -is [Management.Automation.Language.CommandParameterAst] }
            $used | Where-Object ParameterName -NotIn $known | Should -BeNullOrEmpty -Because "$call"
        }
    }
}

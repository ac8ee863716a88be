using namespace System.Management.Automation.Language

BeforeAll {
    $module = Import-Module PathFleet -Force -PassThru
    $commands = $module.ExportedFunctions.Values

    # What PowerShell 7 parses or binds, and Windows PowerShell 5.1 does not.
    function Find-NewerSyntax([string] $Text) {
        $tokens, $errors = $null, $null
        $tree = [Parser]::ParseInput($Text, [ref] $tokens, [ref] $errors)
        $errors
        $tokens | Where-Object {
            $_.Kind -in 'QuestionQuestion', 'QuestionQuestionEquals', 'QuestionDot', 'QuestionLBracket', 'AndAnd', 'OrOr' -or
            ($_ -is [StringExpandableToken] -and $_.Text -cmatch '`(e|u\{)') -or
            ($_ -is [NumberToken] -and $_.Text -match '^0b|[uysn]$')
        }
        $tree.FindAll({
                param($node)
                $node -is [TernaryExpressionAst] -or
                ($node -is [PipelineAst] -and ($node.Background -or $node.Extent.Text -match '\n\s*\|')) -or
                ($node -is [ScriptBlockAst] -and $node.CleanBlock) -or
                ($node -is [VariableExpressionAst] -and $node.VariablePath.UserPath -in 'IsWindows', 'IsLinux', 'PSStyle') -or
                ($node -is [CommandParameterAst] -and $node.ParameterName -in 'AsHashtable', 'AsArray', 'AsPlainText', 'Parallel', 'Stable') -or
                ($node -is [CommandAst] -and $node.GetCommandName() -in 'Join-String', 'Test-Json', 'Get-Error')
            }, $true)
    }

    function Get-Completion([string] $Line) {
        (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText
    }
}

Describe 'The module' {
    It 'has the version of the program, and no binaries' {
        "$($module.Version)" | Should -Be $env:VERSION.Split('-')[0]
        (Get-ChildItem $module.ModuleBase -Recurse -File).Extension | Sort-Object -Unique | Should -Be '.ps1', '.ps1xml', '.psd1', '.psm1'
    }

    It 'is in the syntax of 5.1, and in ASCII, since 5.1 reads a file with no mark in the local code page' {
        foreach ($file in Get-ChildItem $module.ModuleBase -Recurse -Include *.ps1, *.psm1, *.psd1) {
            $text = Get-Content $file -Raw
            Find-NewerSyntax $text | Should -BeNullOrEmpty -Because $file.Name
            $text | Should -Not -MatchExactly '[^\x00-\x7F]'
        }
    }

    It 'would be caught using newer syntax' {
        foreach ($sample in '$a ? 1 : 2', '$a ?? 1', '${a}?.b', 'a && b', 'a &', '"`u{41}"', '1u', 'end {} clean {}', "a`n| b", 'a -AsHashtable') {
            Find-NewerSyntax $sample | Should -Not -BeNullOrEmpty -Because $sample
        }
    }

    It 'exports every public command, with help for each parameter and examples that use real ones' {
        $commands.Name | Sort-Object | Should -Be ((Get-ChildItem "$($module.ModuleBase)/Public").BaseName | Sort-Object)
        foreach ($command in $commands) {
            $function = $command.ScriptBlock.Ast
            $help = Get-Help $command.Name -Full
            $help.description | Should -Not -BeNullOrEmpty
            $help.parameters.parameter.Where({ -not $_.description }).name | Where-Object { $_ -notin 'WhatIf', 'Confirm' } | Should -BeNullOrEmpty
            $examples = $function.GetHelpContent().Examples -join "`n"
            $examples | Should -Match $command.Name
            $calls = [Parser]::ParseInput($examples, [ref] $null, [ref] $null).FindAll({ $args[0] -is [CommandAst] }, $true)
            foreach ($call in $calls.Where({ $_.GetCommandName() -like '*-PathFleet*' })) {
                [StaticParameterBinder]::BindCommand($call, $true).BindingExceptions.Keys | Should -BeNullOrEmpty -Because "$call"
            }
        }
    }

    It 'takes -WhatIf wherever something changes' {
        $commands.Where({ -not $_.Parameters.ContainsKey('WhatIf') }).Verb | Sort-Object -Unique | Should -Be 'Connect', 'Get'
    }

    It 'completes every rule and fix that the service has, as listed in Private/Completion.ps1' {
        $rules = Get-Completion 'Get-PathFleetFinding -Rule '
        $fixes = Get-Completion 'New-PathFleetChange -Fix '

        $env:RULES.Split(',').Where({ $_ -notin $rules }) | Should -BeNullOrEmpty
        $env:FIXES.Split(',').Where({ $_ -notin $fixes }) | Should -BeNullOrEmpty
        Get-Completion 'New-PathFleetChange -Fix reorder, remove-d' | Should -Be 'remove-duplicates'
    }
}

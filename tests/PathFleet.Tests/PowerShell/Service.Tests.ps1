# One journey, in order. The test that runs this file then reads both hosts' PATH for itself.
BeforeAll {
    Import-Module PathFleet -Force
    $PSDefaultParameterValues = @{ '*-PathFleet*:WarningAction' = 'SilentlyContinue' }
    $folder = 'C:\Größe 工具'

    function Connect-As([string] $Token, [string] $Uri = $env:SERVICE) {
        Connect-PathFleet -Uri $Uri -Token (ConvertTo-SecureString $Token -AsPlainText -Force)
    }

    function Get-Total([string] $List) {
        (Invoke-RestMethod "$($env:SERVICE)api/v1/$List" -Headers @{ Authorization = "Bearer $env:OPERATOR" } -NoProxy).total
    }

    function Approve-AsSecondPerson($Change) {
        $null = Connect-As $env:APPROVER
        $null = $Change | Approve-PathFleetChange -Confirm:$false -ErrorAction Stop 6> $null
        $null = Connect-As $env:OPERATOR
    }
}

Describe 'Connecting' {
    It 'names the cause of a failure, and leaves no connection behind' {
        (Connect-As $env:OPERATOR "$($env:SERVICE)api/v1/").Role | Should -Be operator

        { Connect-As wrong } | Should -Throw -ErrorId 'PathFleet.Http401,Connect-PathFleet'
        { Get-PathFleetHost } | Should -Throw '*Connect-PathFleet*'
        { Connect-As $env:OPERATOR "http://$env:DEAD" } | Should -Throw '*refused*'
        { Connect-As $env:OPERATOR "$($env:SERVICE)elsewhere" } | Should -Throw '*not as PathFleet*'
    }

    It 'does not send a token in the clear to another machine' {
        Mock -ModuleName PathFleet Invoke-Api {}

        { Connect-As $env:OPERATOR http://pathfleet.invalid } | Should -Throw '*Plain HTTP*'
        Should -Invoke -ModuleName PathFleet Invoke-Api -Times 0
    }

    It 'never shows the token' {
        $secret = ConvertTo-SecureString $env:OPERATOR -AsPlainText -Force
        $shown = Connect-PathFleet $env:SERVICE $secret -Verbose *>&1 | Format-List * | Out-String

        $shown | Should -Match olga
        $shown.Contains($env:OPERATOR) | Should -BeFalse
    }
}

Describe 'Hosts' {
    It 'adds names, rows and directory computers, and a bad record fails alone' {
        $records = @(ConvertFrom-Csv $env:HOSTS) + @(
            [pscustomobject] @{ Name = 'AD1'; DNSHostName = 'ad1.lab.test'; DistinguishedName = 'CN=AD1'; ComputerName = @() }
            [pscustomobject] @{ Name = 'AD2'; DNSHostName = $null; DistinguishedName = 'CN=AD2'; PSComputerName = 'dc1' }
            [pscustomobject] @{ Name = 'Spooler'; MachineName = '.'; PSComputerName = 'print1'; Tags = 'a;b' }
            'two words', '', $null, [pscustomobject] @{ Size = 1 }, @{ Name = 'odd'; Port = 'ssh' }
        )

        $added = $records | Add-PathFleetHost -Tag Köln -ErrorAction SilentlyContinue -ErrorVariable failures

        $added.ComputerName | Should -Be web01, web02, ad1.lab.test, ad2, print1
        $added[4].Tags | Should -Be a, b, köln
        $failures.Count | Should -Be 3
        "$($failures[2])" | Should -Be "'two words' was not added. The name holds a space."
    }

    It 'removes only what it is told to, and not under -WhatIf' {
        Get-PathFleetHost | Remove-PathFleetHost -WhatIf
        'new1' | Add-PathFleetHost -WhatIf
        { 'ad2', 'nope' | Remove-PathFleetHost -Confirm:$false -ErrorAction Stop } | Should -Throw "*'nope'*"
        Get-Total hosts | Should -Be 5

        @(Get-PathFleetHost ad*) + 'PRINT1', 'web*' | Remove-PathFleetHost -Confirm:$false -ErrorAction SilentlyContinue

        (Get-PathFleetHost).ComputerName | Should -Be web01, web02
    }

    It 'takes its own hosts back from a CSV file, which cannot hold their tags' {
        (Get-PathFleetHost web01 | ConvertTo-Csv | ConvertFrom-Csv | Add-PathFleetHost).Tags | Should -Be köln
    }

    It 'reads every page' {
        $null = 1..1001 | ForEach-Object { "bulk$_" } | Add-PathFleetHost -Tag bulk
        $hosts = Get-PathFleetHost -Tag bulk, absent
        $hosts.ComputerName | Remove-PathFleetHost -Confirm:$false

        ($hosts.ComputerName | Sort-Object -Unique).Count | Should -Be 1001
        Get-Total hosts | Should -Be 2
    }
}

Describe 'Scans' {
    It 'warns that nothing is known of hosts that were never read' {
        Get-PathFleetFinding -WarningVariable warnings | Should -BeNullOrEmpty
        "$warnings" | Should -Match 'No scan has read web01, web02'
    }

    It 'scans the known hosts in one scan, with progress' {
        Mock -ModuleName PathFleet Write-Progress {}
        $null = Add-PathFleetHost dead -Address $env:DEAD

        $scan = 'web01', 'nope', 'WEB02', 'dead' | Start-PathFleetScan -Wait -ErrorAction SilentlyContinue -ErrorVariable failures -WarningVariable warnings

        $scan.State, $scan.Total, $scan.Failed | Should -Be completed, 3, 1
        $scan.FinishedAt | Should -BeOfType datetime
        $failures.TargetObject | Should -Be nope
        "$warnings" | Should -Match '1 of 3'
        Should -Invoke -ModuleName PathFleet Write-Progress -ParameterFilter { $PercentComplete -eq 100 }
        (Get-PathFleetHost -Status failed).Error.Kind | Should -Be unreachable
    }

    It 'gives findings, commands and details as objects with table views' {
        $findings = Get-PathFleetFinding -Rule duplicate, nope -ErrorAction SilentlyContinue -ErrorVariable failures

        $findings.ComputerName | Should -Be web01, web02
        $findings | Out-String -Width 120 | Should -Match 'ComputerName +Severity +Rule +Message'
        "$failures" | Should -Match "'nope'"
        (Get-PathFleetFinding web02 -Severity $findings[0].Severity).Rule | Should -Contain duplicate
        Get-PathFleetFinding -Rule duplicate -Tag absent -WarningVariable warnings | Should -BeNullOrEmpty
        "$warnings" | Should -Match "No host has the tag 'absent'"
        ('web02' | Get-PathFleetCommand tool).File | Should -Be 'C:\Tools\tool.exe'
        (Get-PathFleetHost web01 -Detailed).Path.Entries[-1].Raw | Should -Be 'C:\Tools'
    }

    It 'does nothing for an empty pipeline or list, and never takes it for every host' {
        $output = foreach ($nothing in @(), $null, '') {
            $nothing | Get-PathFleetHost
            $nothing | Get-PathFleetFinding
            $nothing | Get-PathFleetCommand tool
            $nothing | Add-PathFleetHost
            $nothing | Remove-PathFleetHost -Confirm:$false
            $nothing | Start-PathFleetScan
            $nothing | New-PathFleetChange Nothing -Fix clean-up
            Get-PathFleetHost -ComputerName $nothing
            Start-PathFleetScan -ComputerName $nothing
        }

        $output | Should -BeNullOrEmpty
        { @() | Start-PathFleetScan -All } | Should -Throw '*only one*'
        Start-PathFleetScan -All:$false | Should -BeNullOrEmpty
        Start-PathFleetScan -All -WhatIf
        New-PathFleetChange Nothing -All -Fix clean-up -WhatIf
        (Get-Total hosts), (Get-Total scans), (Get-Total changes) | Should -Be 3, 1, 0
    }
}

Describe 'Changes' {
    It 'plans one change from findings' {
        $script:tidy = Get-PathFleetFinding -Rule duplicate | New-PathFleetChange -Title 'Größe' -Fix remove-duplicates -Gate manual -Waves 1 -Wait

        $tidy.State, $tidy.Title, $tidy.Counts.Pending | Should -Be planned, 'Größe', 2
        ($tidy | Get-PathFleetChange -Summary).Entry | Should -Contain 'C:\Tools'
        ($tidy | Get-PathFleetChange -PerHost).ComputerName | Should -Be web01, web02
        @() | Get-PathFleetChange | Should -BeNullOrEmpty
        (Get-PathFleetHost web* | Get-PathFleetChange).Id | Should -Be $tidy.Id
    }

    It 'passes on the refusals of the service' {
        { $tidy | Start-PathFleetChange -Confirm:$false -ErrorAction Stop } | Should -Throw '*only when it is approved*'
        { $tidy | Approve-PathFleetChange -Confirm:$false -ErrorAction Stop 6> $null } | Should -Throw '*approver role*'
        { New-PathFleetChange Bad -All -Fix polish -ErrorAction Stop } | Should -Throw '*polish*'
        (Get-PathFleetChange 999, $tidy.Id -ErrorAction SilentlyContinue).Id | Should -Be $tidy.Id
    }

    It 'approves the plan that it shows, and no other' {
        $null = Connect-As $env:APPROVER
        $other = [pscustomobject] @{ Id = $tidy.Id; Digest = '0' * 64 }
        { $other | Approve-PathFleetChange -Confirm:$false -ErrorAction Stop } | Should -Throw '*digest*'
        $tidy | Approve-PathFleetChange -WhatIf 6> $null

        $approved = Get-PathFleetChange -AwaitingMe | Approve-PathFleetChange -Reason CHG-1 -Confirm:$false -InformationVariable shown 6> $null

        $approved.State, $approved.Reviewer, $approved.ReviewReason | Should -Be approved, arne, CHG-1
        "$shown" | Should -BeLike "*gate manual*C:\Tools*$($tidy.Digest)*"
        $null = Connect-As $env:OPERATOR
    }

    It 'waits up to a gate, halts, resumes and goes on' {
        $tidy | Start-PathFleetChange -WhatIf
        ($tidy | Start-PathFleetChange -Wait -Confirm:$false).Written | Should -Be 1
        $tidy | Suspend-PathFleetChange -WhatIf
        (Get-PathFleetChange -State applying | Suspend-PathFleetChange -Reason Lunch).State | Should -Be halted
        (Start-PathFleetChange $tidy.Id -Wait -Confirm:$false).WaitingAt | Should -Be manual

        $done = Start-PathFleetChange $tidy.Id -NextWave -Wait -Confirm:$false

        $done.State, $done.Written | Should -Be applied, 2
    }

    It 'writes a folder whose name is not ASCII' {
        $change = New-PathFleetChange Add -ComputerName web02 -Fix add -Entry $folder -Position end -StartAt (Get-Date) -Wait
        Approve-AsSecondPerson $change

        $written = $change | Start-PathFleetChange -Wait -Confirm:$false | Get-PathFleetChange -PerHost

        $written.After.Raw | Should -BeLike "*;$folder"
    }

    It 'rolls back only the hosts that it is given' {
        @() | Undo-PathFleetChange -Id $tidy.Id -Confirm:$false
        $tidy | Undo-PathFleetChange -ComputerName @() -Confirm:$false
        'nope' | Undo-PathFleetChange -Id $tidy.Id -Confirm:$false -ErrorAction SilentlyContinue
        [pscustomobject] @{ Id = $tidy.Id; ComputerName = 'web01' } | Undo-PathFleetChange -Confirm:$false -ErrorAction SilentlyContinue
        $tidy | Undo-PathFleetChange -WhatIf
        ($tidy | Get-PathFleetChange).State | Should -Be applied

        $undone = 'web01', 'nope' | Undo-PathFleetChange -Id $tidy.Id -Wait -Confirm:$false -ErrorAction SilentlyContinue

        $undone.Counts.RolledBack, $undone.Counts.Applied | Should -Be 1, 1
    }

    It 'leaves a host that was edited since, and plans an undo for it' {
        $rolledBack = $tidy | Undo-PathFleetChange -Wait -Confirm:$false -WarningVariable warnings
        $plan = $tidy | Undo-PathFleetChange -KeepLaterEdits -Wait -Confirm:$false

        $rolledBack.Counts.Conflict | Should -Be 1
        "$warnings" | Should -Match '1 conflict'
        $plan.Origin, $plan.State | Should -Be undo, planned
    }

    It 'makes an error of a rollout that halts' {
        $row = (ConvertFrom-Csv $env:HOSTS)[0]
        $change = Add-PathFleetHost locked -Address $row.Address -Port $row.Port -CredentialName reader |
            New-PathFleetChange Locked -Fix remove-duplicates -Wait
        Approve-AsSecondPerson $change

        $halted = $change | Start-PathFleetChange -Wait -Confirm:$false -ErrorAction SilentlyContinue -ErrorVariable failures

        $halted.State | Should -Be halted
        "$failures" | Should -Match 'is halted: 1 failed'
        (Get-PathFleetHost locked | Get-PathFleetChange).Id | Should -Be $change.Id
    }

    It 'plans from a rule, and from several fixes' {
        $byRule = New-PathFleetChange Rule -Tag köln -Rule Duplicate -Wait
        $several = New-PathFleetChange Several -ComputerName web01 -Fix clean-up, @{ Kind = 'add'; Entry = 'C:\A' } -Rollout @{ pauseSeconds = 5 }

        $byRule.Counts.Pending | Should -Be 1
        $several.Fixes.Kind | Should -Be remove-duplicates, remove-empty, remove-invalid, add
        $several.Rollout.PauseSeconds | Should -Be 5
        { New-PathFleetChange Odd -All -Fix add, remove -Entry C:\A } | Should -Throw '*one kind of fix*'
    }

    It 'takes values as PowerShell users write them' {
        $rollout = @{ Waves = 1, '50%'; Gate = 'time'; Window = @{ Days = 'saturday'; Start = '22:00'; End = '04:00'; TimeZone = 'UTC' } }

        $change = New-PathFleetChange Loose -ComputerName web01 -Fix Add -Entry C:\A -Position Start -Gate Manual -Rollout $rollout

        $change.Fixes.Position, $change.Rollout.Gate, $change.Rollout.Window.Days[0] | Should -Be start, manual, saturday
        $change.Rollout.Waves | Should -Be '1', '50%'
    }

    It 'shows the approver who loses which right, and which variable is set' {
        $closing = New-PathFleetChange Close -ComputerName web01 -Scope folder-permissions -Fix secure-folder -Entry C:\Tools -Wait
        $setting = New-PathFleetChange Set -ComputerName web01 -Scope machine-variable -Variable JAVA_HOME -Fix set -Value C:\Jdk -Wait

        $closing, $setting | Approve-PathFleetChange -WhatIf -InformationVariable shown 6> $null

        "$($shown[0])" | Should -BeLike '*Authenticated Users loses in C:\Tools*'
        "$($shown[1])" | Should -BeLike '*machine-variable JAVA_HOME*'
        "$(($closing | Get-PathFleetChange -Summary).Message)" | Should -BeLike '*loses in C:\Tools*'
        $setting.Fixes.Value | Should -Be 'C:\Jdk'
    }
}

Describe 'Progress' {
    It 'counts what the changes fixed, and gives the rows behind the counts' {
        $report = Get-PathFleetProgress -From (Get-Date).AddHours(-1)
        $rows = Get-PathFleetProgress -Findings

        $report.FixedByChanges | Should -BeGreaterThan 0
        $report.To | Should -BeOfType datetime
        @($rows).Count, @($rows | Where-Object Ending -eq fixed).Count | Should -Be $report.Opened, $report.Fixed
        (Get-PathFleetProgress -To (Get-Date).AddHours(-1)).Opened | Should -Be 0
        { Get-PathFleetProgress -Tag nowhere -ErrorAction Stop } | Should -Throw '*No host has the tag*'
    }
}

Describe 'The manual' {
    It 'cleans up a fleet as its page says' {
        function Get-ADComputer { [pscustomobject] @{ Name = 'WEB01'; DistinguishedName = 'CN=WEB01' } }
        $PSDefaultParameterValues['*-PathFleet*:Confirm'] = $false
        $PSDefaultParameterValues['*-PathFleet*:ErrorAction'] = 'Stop'
        Remove-PathFleetHost locked
        $draft, $approve, $write = $env:MANUAL.Split("`f").ForEach({ [scriptblock]::Create($_) })

        $null = . $draft
        $null = Connect-As $env:APPROVER
        $null = . $approve 6> $null
        $null = Connect-As $env:OPERATOR
        $applied, $written, $undone = . $write

        $applied.State, $written.ComputerName, $undone.State | Should -Be applied, web01, rolled-back
    }
}

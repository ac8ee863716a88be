BeforeAll { . "$PSScriptRoot/Machine.ps1" }

Describe 'Uninstalling' {
    BeforeEach {
        Reset-Machine
        Install -CertificateThumbprint (Add-Certificate)
    }

    It 'removes the service, firewall rule and event source, and keeps the data for a later install' {
        Uninstall

        $Machine.Service, $Machine.Firewall, $Machine.EventSource | Should -Be $null, $null, $null
        "$data/pathfleet.db" | Should -Exist
        Install | Should -Not -BeLike '*link*'
    }

    It 'deletes the data when told to' {
        Uninstall -RemoveData

        $data | Should -Not -Exist
    }

    It 'changes nothing with -WhatIf' {
        $before = Get-MachineState

        & "$archive/Uninstall-PathFleet.ps1" -RemoveData -WhatIf

        Get-MachineState | Should -Be $before
    }

    It 'refuses a service that it did not set up, and says when there is none' {
        $Machine.Service.PathName = 'C:\other.exe'
        { Uninstall } | Should -Throw '*not set up by*'

        $Machine.Service = $null
        { Uninstall } | Should -Throw '*not installed*'
    }

    It 'can be run again after a failure at any step' {
        $certificate = New-Certificate

        Test-EveryRerun { Install -CertificateThumbprint (Add-Certificate $certificate) } { Uninstall -RemoveData }
    }
}

BeforeAll { . "$PSScriptRoot/Machine.ps1" }

Describe 'An upgrade' {
    BeforeEach { Reset-Machine }

    It 'replaces the program, and keeps the account, folders, settings and users' {
        Install -Account 'CORP\pathfleet$' -InstallFolder "$server/apps" -DataFolder "$server/data" -CertificateThumbprint (Add-Certificate)
        $settings = Get-Content "$server/data/appsettings.json" -Raw
        Set-Content -LiteralPath "$archive/pathfleet.exe" -Value 'second version'

        Install | Should -Not -BeLike '*link*'

        Get-Content "$server/apps/pathfleet.exe" | Should -Be 'second version'
        Get-Content "$server/data/appsettings.json" -Raw | Should -Be $settings
        $Machine.Service.PathName | Should -Be "`"$server/apps/pathfleet.exe`" serve --data `"$server/data`""
        $Machine.Service.StartName | Should -Be 'CORP\pathfleet$'
        $Machine.Service.State | Should -Be 'Running'
        $Machine.Users | Should -Be @('admin')
    }

    It 'keeps the virtual account, also when run from the installed copy' {
        Install

        & "$env:ProgramFiles/PathFleet/Install-PathFleet.ps1"

        $Machine.Service.StartName | Should -Be 'NT SERVICE\PathFleet'
        $Machine.Service.State | Should -Be 'Running'
    }

    It 'with a renewed certificate replaces the subject that version 1.0.0 wrote, and keeps the port and the rest' {
        Install
        Set-Content "$data/appsettings.json" '{
            "Urls": "https://*:8443",
            "Kestrel": { "Certificates": { "Default": { "Subject": "pathfleet.corp.example", "Store": "My" } } },
            "PathFleet": { "Web": { "PublicUrl": "https://alias.corp.example:8443", "TrustedProxies": ["10.0.0.1"] }, "Node": { "Tag": "zürich" } }
        }'
        Add-Certificate
        $renewed = Add-Certificate

        Install -CertificateThumbprint $renewed

        $settings = Read-DataSettings
        $settings.PathFleet.Web.CertificateThumbprint | Should -Be $renewed
        $settings.Kestrel.Certificates.Default | Should -BeNullOrEmpty
        $settings.Urls | Should -Be 'https://*:8443'
        $settings.PathFleet.Web.PublicUrl | Should -Be 'https://alias.corp.example:8443'
        $settings.PathFleet.Web.TrustedProxies | ConvertTo-Json -AsArray -Compress | Should -Be '["10.0.0.1"]'
        $settings.PathFleet.Node.Tag | Should -Be 'zürich'
    }

    It 'to another port and folder takes the public address and the firewall rule along' {
        $thumbprint = Add-Certificate
        Install -CertificateThumbprint $thumbprint

        Install -CertificateThumbprint $thumbprint -Port 443 -InstallFolder "$server/apps"

        (Read-DataSettings).PathFleet.Web.PublicUrl | Should -Be 'https://pathfleet.corp.example:443'
        $Machine.Firewall.LocalPort | Should -Be 443
        $Machine.Firewall.Program | Should -Be "$server/apps/pathfleet.exe"
    }

    It 'can be run again after a failure at any step' {
        $former = New-Certificate
        $renewed = New-Certificate
        $arrange = {
            Install -CertificateThumbprint (Add-Certificate $former) -Port 8443
            Add-Certificate $renewed
            Set-Content -LiteralPath "$archive/pathfleet.exe" -Value 'second version'
        }

        Test-EveryRerun $arrange { Install -Account 'CORP\pathfleet$' -CertificateThumbprint $renewed.Thumbprint }
    }
}

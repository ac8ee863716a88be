BeforeAll { . "$PSScriptRoot/Machine.ps1" }

Describe 'A new install' {
    BeforeEach { Reset-Machine }

    It 'with no parameter runs as the virtual account, restarts on failure, and prints the first admin''s link' {
        $output = Install

        $Machine.Service.PathName | Should -Be "`"$program`" serve --data `"$data`""
        $Machine.Service.StartName | Should -Be 'NT SERVICE\PathFleet'
        $Machine.Service.Start | Should -Be 'delayed-auto'
        $Machine.Service.State | Should -Be 'Running'
        $Machine.Service.failure | Should -BeLike '*restart/*'
        $Machine.Service.failureflag | Should -Be 1
        $Machine.EventSource | Should -Be 'PathFleet'
        $Machine.Firewall | Should -BeNullOrEmpty
        $output[-1] | Should -BeLike 'Set the password of admin *welcome?key=*'
    }

    It 'closes the data folder to all but SYSTEM, Administrators and the service''s SID' {
        function Get-ServiceSid([string] $Name) {
            $hash = [Security.Cryptography.SHA1]::HashData([Text.Encoding]::Unicode.GetBytes($Name.ToUpperInvariant()))
            'S-1-5-80-' + ((0..4 | ForEach-Object { [BitConverter]::ToUInt32($hash, 4 * $_) }) -join '-')
        }
        Get-ServiceSid TrustedInstaller | Should -Be 'S-1-5-80-956008885-3418522649-1831038044-1853292631-2271478464'

        Install

        $Machine.Acls[$data] | Should -Be "O:BAD:P(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;OICI;0x1301bf;;;$(Get-ServiceSid PathFleet))"
        $Machine.Service.sidtype | Should -Be 'unrestricted'
    }

    It 'serves the certificate with the thumbprint, which has <Kind>' -ForEach @(
        @{ Kind = 'a subject'; Subject = 'CN=pathfleet.corp.example'; Name = 'pathfleet.corp.example'; Url = 'https://pathfleet.corp.example:443' }
        @{ Kind = 'only a SAN'; Subject = ''; Name = 'paths.corp.example'; Url = 'https://paths.corp.example:443' }
        @{ Kind = 'a wildcard'; Subject = 'CN=*.corp.example'; Name = '*.corp.example'; Url = $null }
    ) {
        $thumbprint = Add-Certificate (New-Certificate $Subject $Name)

        Install -Account 'CORP\pathfleet$' -CertificateThumbprint $thumbprint.ToLower() -Port 443

        $settings = Read-DataSettings
        $settings.PathFleet.Web.CertificateThumbprint | Should -Be $thumbprint
        $settings.PathFleet.Web.PublicUrl | Should -Be $Url
        $settings.Urls | Should -Be 'https://*:443'
        $Machine.KeyReaders["key-$thumbprint"] | Should -BeLike '`*S-1-5-80-*:R'
        $Machine.Firewall.LocalPort | Should -Be 443
        $Machine.Service.StartName | Should -Be 'CORP\pathfleet$'
    }

    It 'on a restored folder lets the service read its keys, and makes no admin' {
        New-Item "$data/keys" -ItemType Directory
        $Machine.Acls["$data/keys"] = 'its own'
        $Machine.Users = @('restored')

        Install | Should -Not -BeLike '*link*'

        $Machine.Acls.Keys | Should -Be @($data)
        $Machine.Users | Should -Be @('restored')
    }

    It 'refuses <Kind> before it changes anything' -ForEach @(
        @{ Kind = 'an unknown account'; Message = '*does not know*'; Run = { Install -Account 'OTHER\gone$' } }
        @{ Kind = 'an account that needs a password'; Message = '*Account*'; Run = { Install -Account 'CORP\person' } }
        @{ Kind = 'a whole drive'; Message = '*whole drive*'; Run = { Install -DataFolder / } }
        @{ Kind = 'a missing certificate'; Message = '*no certificate*'; Run = { Install -CertificateThumbprint ('A' * 40) } }
        @{
            Kind = 'a certificate without its key'; Message = '*no private key*'
            Run = {
                $public = [Security.Cryptography.X509Certificates.X509CertificateLoader]::LoadCertificate((New-Certificate).RawData)
                Install -CertificateThumbprint (Add-Certificate $public)
            }
        }
        @{
            Kind = 'a data folder that a user made'; Message = '*does not belong*'
            Run = { New-Item $data -ItemType Directory; $Machine.Owner = 'S-1-5-21-1-2-3-1106'; Install }
        }
        @{
            Kind = 'settings that are not JSON'; Message = '*cannot be read as JSON*'
            Run = { New-Item "$data/appsettings.json" -Value '{ "Urls" ' -Force; Install -CertificateThumbprint (Add-Certificate) }
        }
        @{
            Kind = 'a service whose data it cannot find'; Message = '*-DataFolder*'
            Run = { $Machine.Service = @{ PathName = 'C:\pathfleet.exe serve'; StartName = 'CORP\person' }; Install }
        }
    ) {
        $Run | Should -Throw $Message

        $Machine.Steps | Should -BeNullOrEmpty
    }

    It 'reports the cause that a failed start logged, and not an older one' {
        $log = New-Item "$data/logs/pathfleet-1.log" -Value "2001-01-01T00:00:00.000Z FTL PathFleet Long ago`n" -Force
        $Machine.OnStart = { throw 'Cannot start service.' }
        { Install } | Should -Throw '*Log on as a service*'

        $Machine.OnStart = {
            Add-Content $log "$([datetime]::UtcNow.ToString('o')) FTL PathFleet Port in use"
            throw 'Cannot start service.'
        }
        { Install } | Should -Throw 'The service did not start. Port in use'
    }

    It 'fails while the service runs but is not ready' {
        $Machine.NotReady = 'no database'

        { Install } | Should -Throw '*is not ready*no database*'
    }

    It 'can be run again after a failure at any step, which leaves no LocalSystem service and no open folder (<Kind>)' -ForEach @(
        @{ Kind = 'no parameter'; Run = { Install } }
        @{ Kind = 'gMSA and HTTPS'; Run = { Install -Account 'CORP\pathfleet$' -CertificateThumbprint $certificate.Thumbprint } }
    ) {
        $certificate = New-Certificate

        Test-EveryRerun { Add-Certificate $certificate } $Run {
            param([string] $Because)
            if ($Machine.Service.StartName -eq 'LocalSystem') { $Machine.Service.Start | Should -Be 'disabled' -Because $Because }
            if ($Machine.Service -or (Test-Path $data)) { $Machine.Acls[$data] | Should -BeLike 'O:BAD:P*' -Because $Because }
        }
    }

    It 'finishes what the script of version 1.0.0 left when it failed' {
        $commandLine = "`"$program`" serve --data `"$data`""
        $Machine.Service = @{ PathName = $commandLine; StartName = 'LocalSystem'; Start = 'auto'; State = 'Running'; ProcessId = 0 }
        New-Item "$data/pathfleet.db" -Force

        $output = Install

        $Machine.Service.StartName | Should -Be 'NT SERVICE\PathFleet'
        $Machine.Acls[$data] | Should -BeLike 'O:BAD:P*'
        $output[-1] | Should -BeLike '*one-time link*'
    }
}

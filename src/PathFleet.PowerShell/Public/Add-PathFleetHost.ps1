function Add-PathFleetHost {
    <#
    .SYNOPSIS
    Adds hosts, or updates those that are already there.
    .DESCRIPTION
    Takes names, or objects with a DNSHostName, ComputerName or Name. An object's Address, Port, Transport, Credential and Tags are
    used too. Tags are added, and nothing is removed. A bad record is an error of its own, and the rest are added. Returns the hosts.
    .EXAMPLE
    Get-ADComputer -Filter 'OperatingSystem -like "*Server*"' | Add-PathFleetHost -Tag servers
    .EXAMPLE
    Import-Csv hosts.csv | Add-PathFleetHost | Start-PathFleetScan -Wait
    #>
    [CmdletBinding(SupportsShouldProcess, PositionalBinding = $false)]
    [OutputType('PathFleet.Host')]
    param(
        # Names or addresses, or objects that have one.
        [Parameter(Mandatory, Position = 0, ValueFromPipeline)]
        [AllowNull()] [AllowEmptyCollection()] [Alias('Name')]
        [object[]] $ComputerName,

        # Added to every host.
        [string[]] $Tag,

        # What to dial instead of the name.
        [string] $Address,

        # Instead of the transport's own.
        [ValidateRange(1, 65535)]
        [int] $Port,

        # Remote Registry, which is the default, or CIM over WinRM.
        [ValidateSet('registry', 'cim')]
        [string] $Transport,

        # The name of a credential that the service has stored.
        [Alias('Credential')]
        [string] $CredentialName
    )

    begin {
        $rows = [Collections.Generic.List[hashtable]]::new()
        $given = @{ tags = $Tag; address = $Address; port = $Port; transport = $Transport; credential = $CredentialName }
    }

    process {
        foreach ($item in $ComputerName) {
            foreach ($name in Get-HostName $PSCmdlet @(, $item)) {
                $rows.AddRange([hashtable[]] @(ConvertTo-NewHost $PSCmdlet $name $item $given))
            }
        }
    }

    end {
        $names = @(foreach ($row in $rows) { $row['name'] })
        if (-not $names -or -not $PSCmdlet.ShouldProcess((Format-Hosts $names), 'Add to PathFleet')) {
            return
        }

        $reply = Invoke-Api $PSCmdlet POST hosts @{ hosts = $rows.ToArray() }
        foreach ($rejection in $reply.rejected) {
            $name = $names[$rejection.line - 1]
            $PSCmdlet.WriteError((New-Failure "'$name' was not added. $($rejection.reason)" Rejected InvalidData $name))
        }

        foreach ($record in Find-Host $PSCmdlet $reply.names) {
            ConvertTo-Output $record Host @{ ComputerName = $record.name }
        }
    }
}

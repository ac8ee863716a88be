function Get-PathFleetHost {
    <#
    .SYNOPSIS
    Lists hosts, with their status and counts of findings.
    .DESCRIPTION
    With no names, lists every host. It reads what the last scan stored, and contacts no host.
    .EXAMPLE
    Get-PathFleetHost -Tag servers -Status failed
    .EXAMPLE
    (Get-PathFleetHost web01 -Detailed).Path.Entries
    #>
    [CmdletBinding(PositionalBinding = $false)]
    [OutputType('PathFleet.Host', 'PathFleet.HostDetail')]
    param(
        # Names, with * and ? as wildcards, or objects that have one, such as AD computers.
        [Parameter(Position = 0, ValueFromPipeline)]
        [Alias('Name')]
        [object[]] $ComputerName,

        # Only hosts with any of these tags.
        [ValidateNotNullOrEmpty()]
        [string[]] $Tag,

        # Only hosts that were never scanned, or whose last scan succeeded or failed.
        [ValidateSet('new', 'ok', 'failed')]
        [string[]] $Status,

        # Gets each host's PATH and findings too, with one more request for each.
        [switch] $Detailed
    )

    begin { $names = [Collections.Generic.List[string]]::new() }

    process { $names.AddRange([string[]] @(Get-HostName $PSCmdlet $ComputerName)) }

    end {
        foreach ($record in @(Select-Host $PSCmdlet $names $Tag).Where({ -not $Status -or $_.status -in $Status })) {
            if (-not $Detailed) {
                ConvertTo-Output $record Host @{ ComputerName = $record.name }
                continue
            }

            foreach ($detail in Invoke-Api $PSCmdlet GET "hosts/$([uri]::EscapeDataString($record.name))" -Target $record.name) {
                ConvertTo-Output $detail HostDetail @{ ComputerName = $record.name }
            }
        }
    }
}

function Get-PathFleetCommand {
    <#
    .SYNOPSIS
    Says which file a command or DLL resolves to on each host.
    .DESCRIPTION
    From each host's last successful scan. File is empty where nothing was found; UnlistedAhead names the folders that could not be
    read and might hold another.
    .EXAMPLE
    Get-PathFleetCommand java | Group-Object File
    .EXAMPLE
    'web01', 'web02' | Get-PathFleetCommand oci.dll
    #>
    [CmdletBinding(PositionalBinding = $false)]
    [OutputType('PathFleet.Command')]
    param(
        # As it is typed, with no folder.
        [Parameter(Mandatory, Position = 0)]
        [Alias('Command')]
        [string[]] $Name,

        # Names, with * and ? as wildcards, or objects that have one. Every host when left out.
        [Parameter(Position = 1, ValueFromPipeline)]
        [object[]] $ComputerName,

        # Only hosts with any of these tags.
        [ValidateNotNullOrEmpty()]
        [string[]] $Tag
    )

    begin { $names = [Collections.Generic.List[string]]::new() }

    process { $names.AddRange([string[]] @(Get-HostName $PSCmdlet $ComputerName)) }

    end {
        $chosen = Select-ReadHost $PSCmdlet $names $Tag
        if ($chosen.Count -eq 0) {
            return
        }

        foreach ($command in $Name) {
            foreach ($row in Get-ApiList $PSCmdlet "commands/$([uri]::EscapeDataString($command))/hosts" -Target $command) {
                if ($chosen.Contains($row.host)) {
                    ConvertTo-Output $row Command ([ordered] @{ ComputerName = $row.host; Command = $command })
                }
            }
        }
    }
}

function Get-PathFleetFinding {
    <#
    .SYNOPSIS
    Lists what is wrong with the PATH of hosts.
    .DESCRIPTION
    One object for each finding of each host's last successful scan. It warns of hosts that no scan has read.
    .EXAMPLE
    Get-PathFleetFinding -Severity error -Tag servers | Export-Csv findings.csv -NoTypeInformation
    .EXAMPLE
    Get-PathFleetFinding -Rule duplicate | New-PathFleetChange -Title 'Duplicates' -Fix remove-duplicates -Wait
    #>
    [CmdletBinding(PositionalBinding = $false)]
    [OutputType('PathFleet.Finding')]
    param(
        # Names, with * and ? as wildcards, or objects that have one. Every host when left out.
        [Parameter(Position = 0, ValueFromPipeline)]
        [Alias('Name')]
        [object[]] $ComputerName,

        # Only hosts with any of these tags.
        [ValidateNotNullOrEmpty()]
        [string[]] $Tag,

        # Only these rules.
        [ValidateNotNullOrEmpty()]
        [string[]] $Rule,

        # Only these severities.
        [ValidateSet('error', 'warning', 'info')]
        [string[]] $Severity,

        # Only findings about this folder, command or extension.
        [ValidateNotNullOrEmpty()]
        [string] $Subject,

        # The waived findings, in place of the others.
        [switch] $Waived
    )

    begin { $names = [Collections.Generic.List[string]]::new() }

    process { $names.AddRange([string[]] @(Get-HostName $PSCmdlet $ComputerName)) }

    end {
        $chosen = Select-ReadHost $PSCmdlet $names $Tag
        if ($chosen.Count -eq 0) {
            return
        }

        $filter = @{ subject = $Subject; waived = "$Waived" }
        if ($chosen.Count -eq 1) {
            $filter['host'] = @($chosen)[0]
        }
        elseif ($Tag.Count -eq 1) {
            $filter['tag'] = $Tag[0]
        }

        if ($Severity.Count -eq 1) {
            $filter['severity'] = $Severity[0].ToLowerInvariant()
        }

        $rules = if ($Rule) { $Rule.ToLowerInvariant() | Select-Object -Unique } else { '' }
        foreach ($id in $rules) {
            $query = $filter + @{ rule = $id }
            $overview = Invoke-Api $PSCmdlet GET "reports$(Format-Query $query)" -Target $id
            foreach ($report in @($overview.reports).Where({ $_.findings -gt 0 }).report) {
                foreach ($row in Get-ApiList $PSCmdlet "reports/$report" $query) {
                    if ($chosen.Contains($row.host) -and (-not $Severity -or $row.severity -in $Severity)) {
                        ConvertTo-Output $row Finding @{ ComputerName = $row.host }
                    }
                }
            }
        }
    }
}

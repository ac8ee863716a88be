function Start-PathFleetScan {
    <#
    .SYNOPSIS
    Reads the PATH of hosts afresh.
    .DESCRIPTION
    Starts one scan of all the hosts that it is given, and returns it. A scan writes nothing to a host.
    .EXAMPLE
    'web01', 'web02' | Start-PathFleetScan -Wait
    .EXAMPLE
    Start-PathFleetScan -Tag servers
    #>
    [CmdletBinding(SupportsShouldProcess, DefaultParameterSetName = 'Name')]
    [OutputType('PathFleet.Scan')]
    param(
        # Whole names, or objects that have one.
        [Parameter(Mandatory, Position = 0, ValueFromPipeline, ParameterSetName = 'Name')]
        [AllowNull()] [AllowEmptyCollection()] [Alias('Name')]
        [object[]] $ComputerName,

        # The hosts with any of these tags.
        [Parameter(Mandatory, ParameterSetName = 'Tag')]
        [string[]] $Tag,

        # Every host.
        [Parameter(Mandatory, ParameterSetName = 'All')]
        [switch] $All,

        # Shows progress until the scan has ended. Ctrl+C ends the wait, and the scan goes on.
        [switch] $Wait
    )

    begin { $names = [Collections.Generic.List[string]]::new() }

    process { $names.AddRange([string[]] @(Get-HostName $PSCmdlet $ComputerName)) }

    end {
        $target = Get-Target $PSCmdlet $names $Tag $All
        if (-not $target -or -not $PSCmdlet.ShouldProcess($target.Text, 'Scan')) {
            return
        }

        $scan = Invoke-Api $PSCmdlet POST scans $target.Body
        if ($scan -and $Wait) {
            $scan = Wait-Work $PSCmdlet "scans/$($scan.id)" "Scanning $($target.Text)" {
                param($now)
                @{ Busy = $now.state -eq 'running'; Done = $now.done; Status = "$($now.failed) failed" }
            }
        }

        if ($scan) {
            ConvertTo-Output $scan Scan
        }

        if ($scan.failed -gt 0) {
            $PSCmdlet.WriteWarning("$($scan.failed) of $($scan.total) hosts could not be read. See Get-PathFleetHost -Status failed.")
        }
    }
}

function Get-PathFleetProgress {
    <#
    .SYNOPSIS
    Says how many findings were opened, fixed and left open in a period.
    .DESCRIPTION
    The result also has the Rules, Coverage, Changes and Waivers of the period. With -Findings, it is the rows behind the counts instead.
    .EXAMPLE
    Get-PathFleetProgress -From (Get-Date).AddDays(-7) -Tag servers
    .EXAMPLE
    (Get-PathFleetProgress).Changes | Format-Table Id, Title, Author, ApprovedBy, Written
    .EXAMPLE
    Get-PathFleetProgress -Findings | Where-Object Ending -eq fixed | Group-Object Rule
    #>
    [CmdletBinding(PositionalBinding = $false)]
    [OutputType('PathFleet.Progress', 'PathFleet.ProgressFinding')]
    param(
        # The start. 30 days before the end when left out.
        [datetime] $From,

        # The first moment after the period. Now when left out.
        [datetime] $To,

        # Only hosts with this tag.
        [ValidateNotNullOrEmpty()]
        [string] $Tag,

        # Returns each finding that was open at some time in the period.
        [switch] $Findings
    )

    $query = ConvertTo-Field (Select-Parameter $PSBoundParameters From, To, Tag)
    $report = Invoke-Api $PSCmdlet GET ('progress' + (Format-Query ($query + @{ limit = 0 })))
    if (-not $report) {
        return
    }

    if (-not $Findings) {
        $report.PSObject.Properties.Remove('findings')
        $report.from = ([datetime] $report.from).ToLocalTime()
        $report.to = ([datetime] $report.to).ToLocalTime()
        return ConvertTo-Output $report Progress
    }

    # With both ends fixed, findings that open meanwhile do not shift the pages.
    $query['from'] = ([datetime] $report.from).ToUniversalTime().ToString('o')
    $query['to'] = ([datetime] $report.to).ToUniversalTime().ToString('o')
    for ($offset = 0; $offset -lt $report.findings.total; $offset += 1000) {
        $page = Invoke-Api $PSCmdlet GET ('progress' + (Format-Query ($query + @{ limit = 1000; offset = $offset })))
        foreach ($row in $page.findings.items) {
            ConvertTo-Output $row ProgressFinding ([ordered] @{ ComputerName = $row.host })
        }
    }
}

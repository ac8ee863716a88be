function Remove-PathFleetHost {
    <#
    .SYNOPSIS
    Removes hosts from PathFleet.
    .DESCRIPTION
    The machines are not touched. A removed host loses its tags, and has its history again if it is added back.
    .EXAMPLE
    Get-PathFleetHost -Tag retired | Remove-PathFleetHost -WhatIf
    #>
    [CmdletBinding(SupportsShouldProcess, ConfirmImpact = 'High')]
    [OutputType([void])]
    param(
        # Whole names, or objects that have one.
        [Parameter(Mandatory, Position = 0, ValueFromPipeline)]
        [AllowNull()] [AllowEmptyCollection()] [Alias('Name')]
        [object[]] $ComputerName
    )

    begin { $names = [Collections.Generic.List[string]]::new() }

    process { $names.AddRange([string[]] @(Get-HostName $PSCmdlet $ComputerName)) }

    end {
        $target = Get-Target $PSCmdlet $names
        if ($target -and $PSCmdlet.ShouldProcess($target.Text, 'Remove from PathFleet')) {
            $null = Invoke-Api $PSCmdlet POST hosts/remove $target.Body
        }
    }
}

@{
    RootModule           = 'PathFleet.psm1'
    ModuleVersion        = '1.0.0'
    GUID                 = '7b3333fa-d2f9-4a40-bf07-555f55646124'
    Author               = 'PathFleet maintainers'
    Description          = 'Audits and repairs the PATH of Windows hosts through a PathFleet service.'
    PowerShellVersion    = '5.1'
    CompatiblePSEditions = @('Desktop', 'Core')
    FormatsToProcess     = @('PathFleet.Format.ps1xml')
    FunctionsToExport    = @(
        'Connect-PathFleet'
        'Get-PathFleetHost', 'Add-PathFleetHost', 'Remove-PathFleetHost'
        'Start-PathFleetScan', 'Get-PathFleetFinding', 'Get-PathFleetCommand', 'Get-PathFleetProgress'
        'New-PathFleetChange', 'Get-PathFleetChange', 'Approve-PathFleetChange'
        'Start-PathFleetChange', 'Suspend-PathFleetChange', 'Undo-PathFleetChange'
    )
    CmdletsToExport      = @()
    VariablesToExport    = @()
    AliasesToExport      = @()
}

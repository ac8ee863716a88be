function Connect-PathFleet {
    <#
    .SYNOPSIS
    Connects this PowerShell session to a PathFleet service.
    .DESCRIPTION
    Checks the token, and returns who it acts as. The other commands use this connection, which replaces any earlier one.
    The token is kept in memory only, until the module is removed.
    .EXAMPLE
    Connect-PathFleet -Uri https://pathfleet.corp.example:5443 -Token (Read-Host 'Token' -AsSecureString)
    #>
    [CmdletBinding()]
    [OutputType('PathFleet.Connection')]
    param(
        # The address of the dashboard.
        [Parameter(Mandatory, Position = 0)]
        [uri] $Uri,

        # From the API tokens page, or from pathfleet token create.
        [Parameter(Mandatory, Position = 1)]
        [securestring] $Token,

        # How long one request may take.
        [ValidateRange(1, 3600)]
        [int] $TimeoutSec = 120,

        # Sends the token over plain HTTP to another machine.
        [switch] $AllowUnencryptedAuthentication
    )

    $problem = $null
    if (-not $Uri.IsAbsoluteUri -or $Uri.Scheme -notin 'http', 'https' -or $Uri.UserInfo) {
        $problem = 'Give the address as https://name:port.'
    }
    elseif ($Uri.Scheme -eq 'http' -and -not $Uri.IsLoopback -and -not $AllowUnencryptedAuthentication) {
        $problem = 'Plain HTTP would show the token to the network. Use https, or -AllowUnencryptedAuthentication.'
    }
    elseif ([Net.NetworkCredential]::new('', $Token).Password.Trim() -cnotmatch '^[!-~]+$') {
        $problem = 'The token is empty, or holds a character that no token has. Paste it again.'
    }

    if ($problem) {
        $PSCmdlet.ThrowTerminatingError((New-Failure $problem BadConnection InvalidArgument))
    }

    $connection = @{
        Uri    = $Uri.GetLeftPart('Path').TrimEnd('/') -replace '/api/v1$'
        Token  = $Token.Copy()
        Client = New-ApiClient $Uri $TimeoutSec
    }

    # After a failure, a script must not go on against the service or as the user of an earlier connection.
    $script:Connection = $null
    $me = Invoke-Api $PSCmdlet GET me -Connection $connection
    if ($me) {
        $script:Connection = $connection
        ConvertTo-Output $me Connection @{ Uri = $connection.Uri }
    }
}

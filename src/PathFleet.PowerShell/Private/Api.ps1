# HttpClient behaves the same in both editions, where Invoke-RestMethod differs in its encodings, errors and redirects.
function New-ApiClient([uri] $Uri, [int] $TimeoutSec) {
    $protocols = [Net.ServicePointManager]::SecurityProtocol
    if ($PSVersionTable.PSEdition -eq 'Desktop' -and [int] $protocols -ne 0) {
        # Where the system does not choose, Windows PowerShell may stop at TLS 1.0.
        [Net.ServicePointManager]::SecurityProtocol = $protocols -bor [Net.SecurityProtocolType]::Tls12
    }

    $handler = [Net.Http.HttpClientHandler]::new()
    $handler.AllowAutoRedirect = $false
    $handler.UseCookies = $false
    $handler.UseProxy = -not $Uri.IsLoopback
    $client = [Net.Http.HttpClient]::new($handler)
    $client.Timeout = [timespan]::FromSeconds($TimeoutSec)
    $client
}

# Returns the reply's JSON. A request that the service refuses is an error of that record alone, and returns nothing;
# a failure that the next record would meet too ends the command.
function Invoke-Api {
    param(
        [Management.Automation.PSCmdlet] $Cmdlet,
        [string] $Method,
        [string] $Path,
        [hashtable] $Body,
        [object] $Target,
        [hashtable] $Connection = $script:Connection
    )

    if (-not $Connection) {
        $Cmdlet.ThrowTerminatingError((New-Failure 'Not connected. Run Connect-PathFleet first.' NotConnected ConnectionError))
    }

    $address = "$($Connection.Uri)/api/v1/$Path"
    $Cmdlet.WriteVerbose("$Method $address")
    $request = [Net.Http.HttpRequestMessage]::new([Net.Http.HttpMethod]::new($Method), $address)
    $token = [Net.NetworkCredential]::new('', $Connection.Token).Password.Trim()
    [void] $request.Headers.TryAddWithoutValidation('Authorization', "Bearer $token")
    if ($null -ne $Body) {
        $json = ConvertTo-Json -InputObject $Body -Depth 10 -Compress
        $request.Content = [Net.Http.StringContent]::new($json, [Text.Encoding]::UTF8, 'application/json')
    }

    $sending = $Connection.Client.SendAsync($request)
    while (-not ([IAsyncResult] $sending).AsyncWaitHandle.WaitOne(200)) {
        # Waiting in slices lets Ctrl+C through.
    }

    if ($sending.Status -ne 'RanToCompletion') {
        $cause = if ($sending.IsCanceled) { 'It did not answer in time.' } else { $sending.Exception.GetBaseException().Message }
        $Cmdlet.ThrowTerminatingError((New-Failure "$Method $address failed. $cause" Unreachable ConnectionError $Target))
    }

    Read-Reply $Cmdlet $sending.Result $Target
}

function Read-Reply([Management.Automation.PSCmdlet] $Cmdlet, [Net.Http.HttpResponseMessage] $Response, [object] $Target) {
    $status = [int] $Response.StatusCode
    $json = $null
    if ("$($Response.Content.Headers.ContentType)" -match 'json') {
        $json = ConvertFrom-ApiJson ([Text.Encoding]::UTF8.GetString($Response.Content.ReadAsByteArrayAsync().Result))
    }

    if ($Response.IsSuccessStatusCode -and $null -ne $json) {
        return $json
    }

    $message = $json.detail
    if (-not $message) {
        $message = "$($Response.RequestMessage.RequestUri) answered $status $($Response.ReasonPhrase), not as PathFleet's API does."
    }

    $categories = @{
        400 = 'InvalidArgument'; 403 = 'PermissionDenied'; 404 = 'ObjectNotFound'; 409 = 'InvalidOperation'; 413 = 'LimitsExceeded'
    }
    if ($json.detail -and $categories.ContainsKey($status)) {
        $Cmdlet.WriteError((New-Failure $message "Http$status" $categories[$status] $Target))
        return
    }

    $category = if ($status -eq 401) { 'AuthenticationError' } else { 'ResourceUnavailable' }
    $Cmdlet.ThrowTerminatingError((New-Failure $message "Http$status" $category $Target))
}

# Every page is read before any item is returned, so that a command further down the pipeline cannot shift the pages.
function Get-ApiList([Management.Automation.PSCmdlet] $Cmdlet, [string] $Path, [hashtable] $Query = @{}, [object] $Target) {
    $items = [Collections.Generic.List[object]]::new()
    do {
        $page = Invoke-Api $Cmdlet GET ($Path + (Format-Query ($Query + @{ limit = 1000; offset = $items.Count }))) -Target $Target
        if ($null -eq $page) {
            return
        }

        $items.AddRange([object[]] $page.items)
    } while ($page.items.Count -gt 0 -and $items.Count -lt $page.total)
    $items
}

function Format-Query([hashtable] $Query) {
    $pairs = foreach ($name in $Query.Keys) {
        if ("$($Query[$name])" -ne '') {
            "$name=$([uri]::EscapeDataString($Query[$name]))"
        }
    }

    '?' + ($pairs -join '&')
}

function New-Failure([string] $Message, [string] $Id, [Management.Automation.ErrorCategory] $Category, [object] $Target) {
    [Management.Automation.ErrorRecord]::new([InvalidOperationException]::new($Message), "PathFleet.$Id", $Category, $Target)
}

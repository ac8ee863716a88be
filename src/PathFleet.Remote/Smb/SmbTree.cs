namespace PathFleet.Remote.Smb;

/// <summary>One share of a session.</summary>
internal sealed class SmbTree(SmbConnection connection, uint id, NtStatus status)
{
    /// <summary>The host's answer to connecting.</summary>
    public NtStatus Status => status;

    /// <inheritdoc cref="SmbSession.IsPlain"/>
    public bool IsPlain { get; init; }

    public Task<SmbResponse> SendAsync(SmbRequest request) => connection.SendAsync(id, request);

    public Task<SmbResponse[]> SendAsync(SmbRequest[] compound) => connection.SendAsync(id, compound);

    /// <summary>Nothing depends on the answer, and the end of the session closes the file in any case.</summary>
    public void Close(UInt128 file) => _ = SendAsync([SmbRequest.Close.For(file)]);

    /// <summary>Opens a file and acts on it, in one round trip where the server allows.</summary>
    /// <param name="requests">An open, then requests on its file. Where the open fails, only its response means anything.</param>
    public async Task<SmbResponse[]> OpenAsync(params SmbRequest[] requests)
    {
        var responses = await SendAsync(requests);
        var mustRepeat = Array.Exists(responses, response => response.MustBeSentAlone);

        // A failure may also be handed down the compound (MS-SMB2 3.3.5.2.7.2), taking the close with it.
        var closes = requests[^1].Command == SmbCommand.Close;
        if (responses[0].Succeeded && (closes ? !responses[^1].Succeeded : mustRepeat))
        {
            Close(responses[0].Opened().Id);
        }

        if (mustRepeat)
        {
            responses[0] = await SendAsync(requests[0]);
            for (var i = 1; i < requests.Length && responses[0].Succeeded; i++)
            {
                responses[i] = await SendAsync(requests[i].For(responses[0].Opened().Id));
            }
        }

        return responses;
    }
}

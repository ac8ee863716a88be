namespace PathFleet.Remote.Smb;

/// <summary>Requests that are sent as one compound, and their responses, which may come apart and in any order.</summary>
internal sealed class SmbExchange(uint treeId, SmbRequest[] requests) : TaskCompletionSource<SmbResponse[]>
{
    private readonly SmbResponse[] _responses = new SmbResponse[requests.Length];
    private int _answered;

    public uint TreeId => treeId;

    public SmbRequest[] Requests => requests;

    /// <returns>True when it was the last.</returns>
    public bool Answer(int index, SmbResponse response)
    {
        _responses[index] = response;
        return ++_answered == _responses.Length;
    }

    /// <summary>Answers as Windows answers a compound that it cannot run, so that the caller sends the requests singly.</summary>
    public void Decline() => Array.Fill(_responses, new SmbResponse(default(SmbHeader) with { Status = NtStatus.InternalError }, default));

    public void Complete() => TrySetResult(_responses);
}

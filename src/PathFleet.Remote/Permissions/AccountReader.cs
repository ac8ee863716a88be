using PathFleet.Core.Security;
using PathFleet.Remote.Rpc;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Permissions;

/// <summary>Names SIDs (MS-LSAT) and lists the members of Administrators (MS-SAMR). It asks for no right to change either.</summary>
internal static class AccountReader
{
    public const int MostSids = 1000;

    private const uint NonNull = 0x20000;
    private const int HandleSize = 20;

    private static readonly Guid Lsa = new("12345778-1234-abcd-ef00-0123456789ab");
    private static readonly Guid Sam = new("12345778-1234-abcd-ef00-0123456789ac");

    /// <param name="administrators">As read earlier in this session; null to ask.</param>
    public static async Task<HostAccounts> ReadAsync(SmbTree pipes, IReadOnlyList<string> sids, IReadOnlyList<string>? administrators)
    {
        // The pipes and their handles go with the session. One bind at a time, which is all that a Samba that is starting answers.
        var lsa = RpcPipe.OpenAsync(pipes, "lsarpc");
        var sam = administrators is null
            ? await OrNullAsync(async () => (await RpcPipe.OpenAsync(pipes, "samr", Sam, version: 1)).Pipe)
            : null;
        var members = sam is null ? Task.FromResult(administrators) : OrNullAsync(() => MembersAsync(sam));
        var names = OrNullAsync(async () => (await lsa).Pipe is { } pipe ? await NamesAsync(pipe, [.. sids.Take(MostSids)]) : null);
        await Task.WhenAll(members, names);
        var found = await names ?? [];
        return new HostAccounts(await members, [.. sids.Select((sid, index) => new AccountName(sid, found.ElementAtOrDefault(index)))]);
    }

    /// <summary>A host may keep either interface from anybody. Only the loss of the connection is an error.</summary>
    private static async Task<T?> OrNullAsync<T>(Func<Task<T?>> read)
        where T : class
    {
        try
        {
            return await read();
        }
        catch (HostException error) when (error.IsPipeFailure
            || error is { Kind: HostErrorKind.AccessDenied or HostErrorKind.Protocol, Step: not ConnectionStep.Signing })
        {
            return null;
        }
    }

    private static async Task<IReadOnlyList<string>?> MembersAsync(RpcPipe pipe)
    {
        const int connect5 = 64, openDomain = 7, openAlias = 27, getMembersInAlias = 33;
        const uint connectAndLookUp = 0x21, lookUp = 0x200, listMembers = 0x4, administrators = 544;
        var emptyName = new WireWriter().U32(NonNull).U32(1).U32(0).U32(1).U16(0).Align(4);
        if (HandleIn(await pipe.CallAsync(connect5, emptyName.U32(connectAndLookUp).U32(1).U32(1).U32(3).U32(0).Memory)) is not { } server
            || HandleIn(await pipe.CallAsync(openDomain, WithSid(new WireWriter().Bytes(server).U32(lookUp), "S-1-5-32").Memory)) is not { } builtIn
            || HandleIn(await pipe.CallAsync(openAlias, new WireWriter().Bytes(builtIn).U32(listMembers).U32(administrators).Memory)) is not { } group)
        {
            return null;
        }

        return AccountReplies.Members((await pipe.CallAsync(getMembersInAlias, group)).Span);
    }

    private static async Task<List<string?>?> NamesAsync(RpcPipe pipe, IReadOnlyList<string> sids)
    {
        const int openPolicy2 = 44, lookupSids = 15, objectAttributes = 24, everywhere = 1;
        const uint lookUpNames = 0x800;
        await pipe.BindAsync(Lsa, version: 0);
        if (HandleIn(await pipe.CallAsync(openPolicy2, new WireWriter().U32(0).U32(objectAttributes).Zeros(20).U32(lookUpNames).Memory)) is not { } policy)
        {
            return null;
        }

        var request = new WireWriter().Bytes(policy).U32(sids.Count).U32(NonNull).U32(sids.Count);
        for (var i = 1; i <= sids.Count; i++)
        {
            request.U32(NonNull + (4 * i));
        }

        request = sids.Aggregate(request, WithSid).U32(0).U32(0).U16(everywhere).Align(4).U32(0);
        return AccountReplies.Names((await pipe.CallAsync(lookupSids, request.Memory)).Span);
    }

    private static WireWriter WithSid(WireWriter request, string sid)
    {
        var bytes = Sid.ToBytes(sid);
        return request.U32(bytes[1]).Bytes(bytes);
    }

    /// <summary>Each of these replies ends with a handle and a status.</summary>
    private static byte[]? HandleIn(ReadOnlyMemory<byte> reply)
    {
        var reader = new WireReader(reply.Span);
        reader.Skip(Math.Max(0, reply.Length - HandleSize - sizeof(uint)));
        var handle = reader.Bytes(HandleSize).ToArray();
        return reader.U32() == 0 ? handle : null;
    }
}

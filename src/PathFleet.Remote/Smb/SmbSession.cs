using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Smb;

/// <summary>A connection to a host, from dialling through the logon to its shares.</summary>
internal sealed class SmbSession : IDisposable
{
    public const string PipeShare = "IPC$";

    private readonly string _serverName;
    private readonly TimeProvider _time;
    private readonly SmbNegotiation _negotiation = new();
    private readonly ConcurrentDictionary<string, Lazy<Task<SmbTree>>> _trees = new(StringComparer.OrdinalIgnoreCase);
    private long _negotiatedAt;

    private SmbSession(string serverName, NetworkStream stream, bool isPlain, TimeSpan replyTimeout, TimeProvider time)
    {
        _serverName = serverName;
        _time = time;
        Peer = (IPEndPoint)stream.Socket.RemoteEndPoint!;
        IsPlain = isPlain;
        Connection = new SmbConnection(stream, replyTimeout, isPlain, time);
    }

    public SmbConnection Connection { get; }

    public IPEndPoint Peer { get; }

    /// <summary>Whether it sends no compounds, and one request at a time.</summary>
    public bool IsPlain { get; }

    /// <summary>Null until the logon.</summary>
    public ConnectionFacts? Facts { get; private set; }

    /// <summary>The host's clock as a FILETIME, a little behind if anything.</summary>
    public long ServerTime => _negotiation.ServerTime + _time.GetElapsedTime(_negotiatedAt).Ticks;

    /// <summary>Connects and negotiates, within the connect time-out. No credential is involved yet.</summary>
    /// <param name="serverName">What the host is called in the paths of its shares.</param>
    public static async Task<SmbSession> DialAsync(
        string host, string serverName, int port, bool isPlain, ConnectionOptions options, TimeProvider time,
        CancellationToken cancellationToken)
    {
        using var deadline = new CancellationTokenSource(options.ConnectTimeout, time);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellationToken);
        var step = ConnectionStep.Name;
        SmbSession? session = null;
        try
        {
            var addresses = await TcpDialler.ResolveAsync(host, stop.Token);
            step = ConnectionStep.Port;
            var stream = await TcpDialler.ConnectAsync(host, addresses, port, time, stop.Token);
            session = new SmbSession(serverName, stream, isPlain, options.ReplyTimeout, time);
            await session.NegotiateAsync().WaitAsync(stop.Token);
            return session;
        }
        catch (Exception error)
        {
            session?.Dispose();
            cancellationToken.ThrowIfCancellationRequested();
            var within = $"within {options.ConnectTimeout.TotalSeconds:0.#} s";
            throw error switch
            {
                HostException failure => At(failure.Kind, failure.Message, failure.Remedy),
                not OperationCanceledException => At(HostErrorKind.Unreachable, $"{host} cannot be dialled: {error.Message}", null),
                _ when step == ConnectionStep.Name => At(HostErrorKind.Unreachable, $"The name {host} did not resolve {within}.", "Check this machine's DNS servers."),
                _ when session is null => At(
                    HostErrorKind.Unreachable,
                    $"Port {port} of {host} did not accept a connection {within}.",
                    $"Check that the host is on and that every firewall on the way admits this machine on TCP port {port} (File and Printer Sharing)."),
                _ => At(
                    HostErrorKind.Timeout,
                    $"{host} accepted the connection but did not answer {within}.",
                    $"Check the host's load, and that port {port} is its SMB service and not a firewall or proxy standing in for it."),
            };

            HostException At(HostErrorKind kind, string message, string? remedy) => new(kind, message, remedy, error) { Step = step };
        }
    }

    /// <param name="answer">To the context's first token.</param>
    public async Task FinishLogonAsync(ISecurityContext security, SmbResponse answer)
    {
        await SmbLogon.FinishAsync(Connection, _negotiation, security, answer);
        Facts = _negotiation.Describe(security.Mechanism) with { Peer = Peer.ToString(), KerberosFailure = security.FallBack?.Failure };
    }

    /// <summary>Connects to the share of named pipes, and there makes sure that the negotiation was not tampered with.</summary>
    public async Task<SmbTree> ConnectPipesAsync()
    {
        var pipes = await TreeAsync(PipeShare);
        if (pipes.Status != NtStatus.Success)
        {
            throw new HostException(
                pipes.Status == NtStatus.AccessDenied ? HostErrorKind.AccessDenied : HostErrorKind.ServiceUnavailable,
                $"The host refused its {PipeShare} share ({pipes.Status.Describe()}).",
                "Check that the account may reach the host over the network, and that the host's Server service is not paused.")
            {
                Step = ConnectionStep.RegistryRead,
            };
        }

        if (_negotiation.Dialect != SmbDialect.Smb311)
        {
            _negotiation.AcceptValidation(await pipes.SendAsync(_negotiation.Validation()));
        }

        return pipes;
    }

    /// <summary>Connects to a share once; a refusal is in the tree's status.</summary>
    public Task<SmbTree> TreeAsync(string share) => _trees.GetOrAdd(share, name => new Lazy<Task<SmbTree>>(() => ConnectTreeAsync(name))).Value;

    public void Dispose() => Connection.Dispose();

    private async Task NegotiateAsync()
    {
        _negotiation.Accept(await Connection.SendAsync(0, _negotiation.Offer()));
        _negotiatedAt = _time.GetTimestamp();
        Connection.Configure(codec => codec.AllowsMultiCredit = _negotiation.AllowsMultiCredit);
    }

    private async Task<SmbTree> ConnectTreeAsync(string share)
    {
        var response = await Connection.SendAsync(0, SmbRequest.TreeConnect($@"\\{_serverName}\{share}"));
        return new SmbTree(Connection, response.Header.TreeId, response.Status) { IsPlain = IsPlain };
    }
}

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>
/// Runs a session's reads and writes on its connection. A read that fails in a way that the fast mode may have caused is made
/// once more, on a new connection in plain mode, which the session then keeps. A write is never repeated.
/// </summary>
/// <param name="dialPlain">Logs on again, to the same machine.</param>
internal sealed class PlainFallBack(SmbLink first, string? plainReason, Func<CancellationToken, Task<SmbLink>> dialPlain) : IDisposable
{
    // Held by a write and by the change of connection, so that the change never cuts a write short.
    private readonly SemaphoreSlim _turn = new(1);
    private readonly Lock _lock = new();
    private volatile SmbLink _link = first;
    private volatile HostException? _fastFailure;
    private volatile bool _hasHelped;
    private HostException? _dialFailure;
    private bool _isDisposed;

    public ConnectionFacts Facts => _link.Smb.Facts! with
    {
        PlainReason = _fastFailure is { } failure ? $"The fast mode failed: {failure.Message}" : plainReason,
        NeedsPlainMode = _hasHelped,
        FastModeFailure = _fastFailure,
    };

    /// <param name="flawIn">Finds the failure that left a part of an answer unread, if plain mode may do better.</param>
    public async Task<T> ReadAsync<T>(Func<SmbLink, Task<T>> read, Func<T, HostException?>? flawIn, CancellationToken cancellationToken)
    {
        var link = _link;
        if (link.Smb.IsPlain)
        {
            return await link.RunAsync(read, cancellationToken);
        }

        HostException failure;
        try
        {
            var answer = await link.RunAsync(read, cancellationToken);
            if (flawIn?.Invoke(answer) is not { } flaw)
            {
                return answer;
            }

            failure = flaw;
        }
        catch (HostException error) when (MayBeTheModesFault(error) || _fastFailure is not null)
        {
            failure = error;
        }

        try
        {
            var plain = await FallBackAsync(failure, cancellationToken);
            var answer = await plain.RunAsync(read, cancellationToken);
            if (failure == _fastFailure && flawIn?.Invoke(answer) is null)
            {
                _hasHelped = true;
            }

            return answer;
        }
        catch (HostException error) when (_fastFailure is { } cause)
        {
            var again = error.Message == cause.Message ? "It failed the same way in plain mode." : $"In plain mode: {error.Message}";
            throw error.Retold($"{cause.Message} {again}", error.Remedy);
        }
    }

    public async Task<T> WriteAsync<T>(Func<SmbLink, Task<T>> write, CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(cancellationToken);
        try
        {
            return await _link.RunAsync(write, cancellationToken);
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
        }

        _link.Dispose();
    }

    // A reply that fails its signature is no matter of mode, and must not be hidden by a second try.
    private static bool MayBeTheModesFault(HostException error) =>
        error.IsPipeFailure || error is { Kind: HostErrorKind.Protocol, Step: not ConnectionStep.Signing };

    private async Task<SmbLink> FallBackAsync(HostException failure, CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(cancellationToken);
        try
        {
            if (_link.Smb.IsPlain || Volatile.Read(ref _isDisposed))
            {
                return _link;
            }

            if (_dialFailure is not null)
            {
                throw _dialFailure;
            }

            _fastFailure ??= failure;
            _link.Dispose();
            return Adopt(await dialPlain(cancellationToken));
        }
        catch (HostException error)
        {
            // Not tried again, since it may have been a refused logon.
            _dialFailure = error;
            throw;
        }
        finally
        {
            _turn.Release();
        }
    }

    private SmbLink Adopt(SmbLink plain)
    {
        lock (_lock)
        {
            _link = plain;
            if (!_isDisposed)
            {
                return plain;
            }
        }

        plain.Dispose();
        return plain;
    }
}

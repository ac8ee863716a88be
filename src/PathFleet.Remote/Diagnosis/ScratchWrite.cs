using PathFleet.Core.Paths;

namespace PathFleet.Remote.Diagnosis;

/// <summary>Proves that a backup could be written, with a value that is removed whatever happens.</summary>
internal sealed class ScratchWrite(IHostSession session, Func<CancellationToken, Task<IHostSession>> connect)
{
    public const string AlteredRemedy = "Look for security software on the host that filters registry writes.";

    // A REG_SZ, which every transport must read back exactly, its variable unexpanded.
    private static readonly StoredValue Scratch = StoredValue.FromText("%SystemRoot%; written by PathFleet's connection test, and safe to delete.", RegistryType.Sz);

    private readonly string _name = $"PathFleet_test_{Guid.NewGuid():N}";

    public async Task<string> RunAsync(CancellationToken cancellationToken)
    {
        var stored = await RoundTripAsync(Scratch, [session], cancellationToken);
        return stored[0]?.Raw == Scratch
            ? $"A scratch value was written under {KeyPath.Backups}, read back and removed."
            : throw new HostException(HostErrorKind.Protocol, "The scratch value did not read back as it was written.", AlteredRemedy);
    }

    /// <returns>What each of the readers found while the value was there.</returns>
    public async Task<IReadOnlyList<ValueReading?>> RoundTripAsync(
        StoredValue value, IReadOnlyList<IHostSession> readers, CancellationToken cancellationToken)
    {
        var mayExist = true;
        try
        {
            await session.WriteValueAsync(KeyPath.Backups, _name, value, createKey: true, cancellationToken);
            return await Task.WhenAll(readers.Select(reader => ReadAsync(reader, cancellationToken)));
        }
        catch (HostException error) when (error.Kind == HostErrorKind.AccessDenied)
        {
            mayExist = await ReadAsync(session, cancellationToken) is not null;
            throw;
        }
        finally
        {
            if (mayExist)
            {
                await RemoveAsync();
            }
        }
    }

    private async Task<ValueReading?> ReadAsync(IHostSession from, CancellationToken cancellationToken) =>
        (await from.ReadKeysAsync([new KeyQuery(KeyPath.Backups) { ValueNames = [_name] }], cancellationToken))[0].EnsureRead().Find(_name);

    // Not cancellable, and on a new connection if the first is lost. Each call has its own deadline.
    private async Task RemoveAsync()
    {
        if (!await TryRemoveAsync(() => RemoveFromAsync(session)) && !await TryRemoveAsync(ReconnectAndRemoveAsync))
        {
            throw new HostException(HostErrorKind.Protocol, "The scratch value may have been written, and could not be removed.", $"Delete {_name} under {KeyPath.Backups} on the host.");
        }

        static async Task<bool> TryRemoveAsync(Func<Task<bool>> remove)
        {
            try
            {
                return await remove();
            }
            catch (HostException)
            {
                return false;
            }
        }
    }

    private async Task<bool> ReconnectAndRemoveAsync()
    {
        await using var again = await connect(CancellationToken.None);
        return await RemoveFromAsync(again);
    }

    private async Task<bool> RemoveFromAsync(IHostSession from)
    {
        await from.DeleteValueAsync(KeyPath.Backups, _name, CancellationToken.None);
        return await ReadAsync(from, CancellationToken.None) is null;
    }
}

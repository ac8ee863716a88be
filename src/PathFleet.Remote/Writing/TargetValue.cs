using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Writing;

/// <summary>The registry value that a change edits.</summary>
internal sealed class TargetValue(IHostSession session, EditTarget target)
{
    private readonly KeyPath _key = target.Scope == EditScope.UserPath ? KeyPath.UserEnvironment(target.Sid!) : KeyPath.MachineEnvironment;

    /// <summary>Null only when the key is there and the value is not.</summary>
    public async Task<StoredValue?> ReadAsync(CancellationToken cancellationToken)
    {
        var reading = (await session.ReadKeysAsync([new KeyQuery(_key) { ValueNames = [target.ValueName] }], cancellationToken))[0].EnsureRead();
        if (reading.State == KeyState.Missing)
        {
            // A profile that was unloaded still has its PATH, in a file that cannot be seen from here.
            throw target.Scope == EditScope.UserPath
                ? new HostException(HostErrorKind.Unreachable, $"The profile of {target.Sid} is not loaded.", "Try again while that user is logged on.")
                : new HostException(HostErrorKind.Protocol, $"{_key} does not exist.");
        }

        return reading.Find(target.ValueName) is not { } value
            ? null
            : value.Raw ?? throw new HostException(
                HostErrorKind.Protocol,
                $"{target.ValueName} cannot be read as it is stored, so PathFleet will not write it.",
                "Use the registry transport for this host.");
    }

    public Task WriteAsync(StoredValue? value, CancellationToken cancellationToken) => value is null
        ? session.DeleteValueAsync(_key, target.ValueName, cancellationToken)
        : session.WriteValueAsync(_key, target.ValueName, value, createKey: false, cancellationToken);
}

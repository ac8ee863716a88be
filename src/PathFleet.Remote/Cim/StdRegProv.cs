using PathFleet.Core.Paths;

namespace PathFleet.Remote.Cim;

/// <summary>Calls WMI's registry provider. It reports failure inside an ordinary reply, so every call's ReturnValue is checked here.</summary>
internal sealed class StdRegProv(ICimChannel channel)
{
    public const uint KeyNotFound = 2;

    private const uint LocalMachine = 0x80000002;
    private const uint Users = 0x80000003;
    private static readonly CimTarget Provider = new("StdRegProv");

    public async Task<IReadOnlyList<(string Name, RegistryType Type)>> ListValuesAsync(KeyPath key, CancellationToken cancellationToken)
    {
        var output = await CallAsync("EnumValues", key, [], cancellationToken);
        var names = output.Texts("sNames");
        var types = output.Array<int>("Types");
        return names.Count == types.Length
            ? [.. names.Zip(types, (name, type) => (name, unchecked((RegistryType)type)))]
            : throw CimObject.Malformed("list of value types");
    }

    public async Task<CimObject> CallAsync(string method, KeyPath key, CimArgument[] arguments, CancellationToken cancellationToken)
    {
        var output = await channel.InvokeAsync(
            Provider,
            method,
            [new("hDefKey", key.Hive == Hive.Users ? Users : LocalMachine), new("sSubKeyName", key.SubKey), .. arguments],
            cancellationToken);
        return output.ReturnValue == 0
            ? output
            : throw new CimFaultException(output.ReturnValue, $"{method} on {key} returned an error") { IsReturnValue = true };
    }
}

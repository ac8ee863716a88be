using PathFleet.Core.Paths;

namespace PathFleet.Remote.Cim;

/// <summary>Writes values over CIM. Its setters take typed data, not bytes, so a value they would store differently is refused unsent.</summary>
internal sealed class CimRegistryWriter(ICimChannel channel)
{
    private const string Remedy = "Use the registry transport for this host.";

    private readonly StdRegProv _provider = new(channel);

    /// <summary>Null when the host would hold exactly this value afterwards.</summary>
    public static string? WhyNotStorable(StoredValue value) => value switch
    {
        { IsString: true } when value != StoredValue.FromText(value.Text, value.Type) => "CIM can store only text that ends in exactly one NUL.",
        { IsString: true } when !CimText.CanCarry(value.Text) => "CIM cannot carry a control character or an unpaired surrogate.",
        { IsString: true } or { Type: RegistryType.Binary, Bytes.Length: > 0 } => null,
        { Type: RegistryType.Dword, Bytes.Length: sizeof(uint) } or { Type: RegistryType.Qword, Bytes.Length: sizeof(ulong) } => null,
        _ => $"CIM cannot store a {value.TypeName} value of {value.Bytes.Length} bytes exactly.",
    };

    public async Task WriteAsync(KeyPath key, string name, StoredValue value, bool createKey, CancellationToken cancellationToken)
    {
        EnsureCarried(key, name);
        if (WhyNotStorable(value) is { } reason)
        {
            throw new HostException(HostErrorKind.Protocol, $"{name} was not written. {reason}", Remedy);
        }

        var (method, data) = value.Type switch
        {
            RegistryType.Sz => ("SetStringValue", new CimArgument("sValue", value.Text)),
            RegistryType.ExpandSz => ("SetExpandedStringValue", new CimArgument("sValue", value.Text)),
            RegistryType.Dword => ("SetDWORDValue", new CimArgument("uValue", BitConverter.ToUInt32(value.Bytes.Span))),
            RegistryType.Qword => ("SetQWORDValue", new CimArgument("uValue", BitConverter.ToUInt64(value.Bytes.Span))),
            _ => ("SetBinaryValue", new CimArgument("uValue", value.Bytes.ToArray())),
        };
        try
        {
            if (createKey)
            {
                await _provider.CallAsync("CreateKey", key, [], cancellationToken);
            }

            await _provider.CallAsync(method, key, [new("sValueName", name), data], cancellationToken);
        }
        catch (CimFaultException fault)
        {
            throw fault.ToHostException($"Writing {name} under {key}");
        }
    }

    public async Task DeleteAsync(KeyPath key, string name, CancellationToken cancellationToken)
    {
        EnsureCarried(key, name);
        try
        {
            // The code for an absent value is not documented, so absence is established by listing.
            var present = await _provider.ListValuesAsync(key, cancellationToken);
            if (present.Any(value => value.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
            {
                await _provider.CallAsync("DeleteValue", key, [new("sValueName", name)], cancellationToken);
            }
        }
        catch (CimFaultException fault) when (fault is { Code: StdRegProv.KeyNotFound, IsReturnValue: true })
        {
            // Without the key there is no value.
        }
        catch (CimFaultException fault)
        {
            throw fault.ToHostException($"Deleting {name} under {key}");
        }
    }

    private static void EnsureCarried(KeyPath key, string name)
    {
        if (!CimText.CanCarry(key.SubKey) || !CimText.CanCarry(name))
        {
            throw new HostException(HostErrorKind.Protocol, "The name of the key or value has a character that CIM cannot carry.", Remedy);
        }
    }
}

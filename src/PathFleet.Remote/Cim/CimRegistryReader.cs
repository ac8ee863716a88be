using PathFleet.Core.Paths;

namespace PathFleet.Remote.Cim;

/// <summary>Reads keys over CIM. The text of a REG_EXPAND_SZ value never comes from a getter, since they all expand it.</summary>
internal sealed class CimRegistryReader(ICimChannel channel)
{
    private readonly StdRegProv _provider = new(channel);
    private readonly CimEnvironment _environment = new(channel);

    public async Task<KeyReading> ReadAsync(KeyQuery query, CancellationToken cancellationToken)
    {
        if (!CimText.CanCarry(query.Key.SubKey))
        {
            return new KeyReading(query.Key, KeyState.Failed) { Error = "The key's name has a character that CIM cannot carry." };
        }

        var listed = false;
        try
        {
            var present = await _provider.ListValuesAsync(query.Key, cancellationToken);
            listed = true;
            var wanted = present.Where(value => query.AllValues || query.ValueNames.Contains(value.Name, StringComparer.OrdinalIgnoreCase));
            return new KeyReading(query.Key, KeyState.Found)
            {
                Values = await ReadValuesAsync(query, [.. wanted], cancellationToken),
                SubKeyNames = query.SubKeyNames ? (await _provider.CallAsync("EnumKey", query.Key, [], cancellationToken)).Texts("sNames") : [],
            };
        }
        catch (CimFaultException fault) when (!listed && fault.Code == StdRegProv.KeyNotFound && fault.IsReturnValue)
        {
            return new KeyReading(query.Key, KeyState.Missing);
        }
        catch (CimFaultException fault) when (fault.IsTooLarge || fault.Code == CimFaultException.TimedOut)
        {
            return new KeyReading(query.Key, KeyState.Failed) { Error = fault.ToHostException("Reading it").MessageWithRemedy };
        }
        catch (CimFaultException fault)
        {
            return new KeyReading(query.Key, fault.IsDenied ? KeyState.Denied : KeyState.Failed) { Error = fault.Message };
        }
    }

    private static bool IsString(RegistryType type) => type is RegistryType.Sz or RegistryType.ExpandSz;

    private async Task<List<ValueReading>> ReadValuesAsync(KeyQuery query, List<(string Name, RegistryType Type)> wanted, CancellationToken cancellationToken)
    {
        var key = query.Key;
        var strings = wanted.Where(value => IsString(value.Type))
            .DistinctBy(value => value.Name, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        var variables = CimEnvironment.Covers(key) && strings.Count > 0 ? await _environment.ReadAsync(key, strings, cancellationToken) : null;
        return [.. await Task.WhenAll(wanted.Select(value => ReadOneAsync(value.Name, value.Type)))];

        async Task<ValueReading> ReadOneAsync(string name, RegistryType type)
        {
            if (variables is not null && IsString(type))
            {
                return new ValueReading(name, type, variables.TryGetValue(name, out var text) ? StoredValue.FromText(text, type) : null);
            }

            try
            {
                return new ValueReading(name, type, await GetAsync(key, name, type, cancellationToken));
            }
            catch (CimFaultException fault) when (fault.IsTooLarge && query.AllValues)
            {
                // One oversized backup must not hide the others.
                return new ValueReading(name, type, Raw: null);
            }
        }
    }

    private async Task<StoredValue?> GetAsync(KeyPath key, string name, RegistryType type, CancellationToken cancellationToken)
    {
        Task<CimObject> Call(string method) => _provider.CallAsync(method, key, [new("sValueName", name)], cancellationToken);

        return !CimText.CanCarry(name) ? null : type switch
        {
            RegistryType.Sz => (await Call("GetStringValue")).Text("sValue") is { } text && !CimText.MayBeAltered(text) ? StoredValue.FromText(text, type) : null,
            RegistryType.Binary => new StoredValue(type, (await Call("GetBinaryValue")).Array<byte>("uValue")),
            RegistryType.Dword => new StoredValue(type, BitConverter.GetBytes((await Call("GetDWORDValue")).Required<uint>("uValue"))),
            RegistryType.Qword => new StoredValue(type, BitConverter.GetBytes((await Call("GetQWORDValue")).Required<ulong>("uValue"))),
            _ => null,
        };
    }
}

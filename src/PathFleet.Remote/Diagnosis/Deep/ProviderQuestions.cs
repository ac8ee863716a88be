using PathFleet.Core.Paths;
using PathFleet.Remote.Cim;

namespace PathFleet.Remote.Diagnosis.Deep;

/// <summary>Asks WMI's registry provider, by reading alone, what its documentation does not say.</summary>
internal static class ProviderQuestions
{
    public static Task<OpenQuestion> ExpansionAsync(StdRegProv? provider, StoredValue? path, CancellationToken cancellationToken)
    {
        const string question = "Does GetStringValue expand a REG_EXPAND_SZ?";
        var hasVariable = path?.Type == RegistryType.ExpandSz && path.Text.Contains("%SystemRoot%", StringComparison.OrdinalIgnoreCase);
        if (provider is not null && !hasVariable)
        {
            return Task.FromResult(new OpenQuestion(question, false, "This PATH has nothing to expand."));
        }

        return AskAsync(question, provider, async asked =>
        {
            var output = await asked.CallAsync(
                "GetStringValue", KeyPath.MachineEnvironment, [new("sValueName", "Path")], cancellationToken);
            return output.Text("sValue") == path!.Text ? "No." : "Yes.";
        });
    }

    public static Task<OpenQuestion> AbsenceAsync(StdRegProv? provider, CancellationToken cancellationToken) =>
        AskAsync("What does StdRegProv return for a missing key, and for a missing value?", provider, async asked =>
        {
            var absent = $"PathFleet_test_{Guid.NewGuid():N}";
            var key = await CodeAsync(asked.CallAsync("EnumValues", KeyPath.Backups.Child(absent), [], cancellationToken));
            var value = await CodeAsync(
                asked.CallAsync("GetStringValue", KeyPath.MachineEnvironment, [new("sValueName", absent)], cancellationToken));
            return $"0x{key:X} and 0x{value:X}; PathFleet expects 0x{StdRegProv.KeyNotFound:X} for a key.";
        });

    private static async Task<uint> CodeAsync(Task<CimObject> call)
    {
        try
        {
            return (await call).ReturnValue;
        }
        catch (CimFaultException fault)
        {
            return fault.Code;
        }
    }

    private static async Task<OpenQuestion> AskAsync(string question, StdRegProv? provider, Func<StdRegProv, Task<string>> ask)
    {
        try
        {
            return provider is null ? new(question, false, "The host was not read over CIM.") : new(question, true, await ask(provider));
        }
        catch (CimFaultException fault)
        {
            return new(question, fault.IsReturnValue, $"It refuses with 0x{fault.Code:X}.");
        }
        catch (HostException error)
        {
            return new(question, false, ShareableReport.Describe(error));
        }
    }
}

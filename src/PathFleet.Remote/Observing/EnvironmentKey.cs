using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Observing;

/// <summary>Turns the values of a key into variables.</summary>
internal static class EnvironmentKey
{
    /// <summary>Null when the value is absent, is not a string or could not be read unexpanded.</summary>
    public static string? Text(this KeyReading key, string name) => key.Find(name)?.Raw is { IsString: true } value ? value.Text : null;

    /// <summary>In a fixed order, since hosts enumerate in any, and equal hosts must give equal observations.</summary>
    public static IEnumerable<HostVariable> Variables(this KeyReading key, VariableSource plain, VariableSource expandable) => key.Values
        .Where(value => value.Type is RegistryType.Sz or RegistryType.ExpandSz)
        .OrderBy(value => value.Name, StringComparer.OrdinalIgnoreCase)
        .Select(value => new HostVariable(value.Name, value.Raw?.Text, value.Type == RegistryType.Sz ? plain : expandable));
}

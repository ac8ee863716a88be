using System.ComponentModel.DataAnnotations;

namespace PathFleet.Audit.Snapshots;

internal sealed class ProgramSettings
{
    public const string Section = "Programs";

    /// <summary>The commands and DLLs whose versions scans read, separated by commas. Empty for none.</summary>
    [MaxLength(2000)]
    public string? Versioned { get; set; } = "java, python, node, git, dotnet, pwsh, sqlplus, openssl, perl, php, ruby, go";

    /// <summary>In lower case and in order.</summary>
    public IReadOnlyList<string> Names() =>
        [.. (Versioned ?? "").ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct()];
}

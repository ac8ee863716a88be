using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using PathFleet.Core.Exports;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;
using PathFleet.Platform.Api;

namespace PathFleet.Cli.Check;

/// <summary>The flags that say how to judge a PATH and which fixes to try on it.</summary>
internal sealed class AuditOptions
{
    private const string CleanUp = "clean-up";

    private readonly Option<string[]> _fixes = new("--fix")
    {
        Description = "Shows what these fixes would do, in order: clean-up (the first three of these), "
            + string.Join(", ", FixKinds.All.Where(info => !info.TakesArguments).Select(info => info.Kind))
            + ", shorten[=LENGTH], add=ENTRY, remove=ENTRY, or a fix in the API's JSON",
        HelpName = "KIND",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string> _policy = new("--policy") { Description = "A policy in JSON: required, forbidden, pinned, tiers, limits, severities", HelpName = "FILE" };

    public AuditOptions(Command command)
    {
        command.Options.Add(_fixes);
        command.Options.Add(_policy);
    }

    public async Task<HostAudit> ReadAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        var policy = parsed.GetValue(_policy) is { } file
            ? FromJson<PathPolicy>(ExportText.Decode(await InputFile.ReadAsync(file, cancellationToken)), "--policy")
            : PathPolicy.Default;
        List<Fix> fixes = [.. (parsed.GetValue(_fixes) ?? []).SelectMany(ReadFixes).Select(WithSource)];
        IReadOnlyList<string> errors = [.. policy.Errors(), .. fixes.Count == 0 ? [] : FixValidation.Errors(fixes, EditTarget.MachinePath)];
        return errors.Count == 0 ? new HostAudit(policy, fixes) : throw Refusal.BadInput(string.Join(' ', errors));
    }

    private static IEnumerable<Fix> ReadFixes(string text) => text.Split('=', 2) switch
    {
        _ when text.StartsWith('{') => [FromJson<Fix>(text, "--fix")],
        [FixKinds.Shorten, var length] => [new(FixKinds.Shorten) { MaxLength = int.TryParse(length, CultureInfo.InvariantCulture, out var number) ? number : null }],
        [var kind, var entry] => [new(kind) { Entry = entry }],
        _ => text.Split(',', StringSplitOptions.TrimEntries).SelectMany(Named),
    };

    private static IReadOnlyList<Fix> Named(string kind) => kind switch
    {
        CleanUp => FixKinds.DefaultCleanUp,
        FixKinds.Shorten => [new(kind) { MaxLength = WindowsLimits.Dialog }],
        _ => [new(kind)],
    };

    private static Fix WithSource(Fix fix) => fix switch
    {
        { Kind: FixKinds.Restore } when (fix.Value ?? fix.File) is not null =>
            fix with { Source = InputFile.Understand("The value to restore", () => RestoreText.Read(fix, EditTarget.MachinePath)) },
        { Kind: FixKinds.Restore } => throw Refusal.BadInput("check can restore only from a 'value' or a 'file'. The other sources need the service."),
        _ => fix,
    };

    private static T FromJson<T>(string json, string flag)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json.TrimStart('\uFEFF'), ApiJson.Options) ?? throw Refusal.BadInput($"{flag} must be a JSON object.");
        }
        catch (JsonException error)
        {
            throw Refusal.BadInput($"{flag} is not valid JSON, or has an unknown or mistyped field, at {error.Path} on line {error.LineNumber + 1}.");
        }
    }
}

using System.Text.Json;
using PathFleet.Changes.Model;
using PathFleet.Changes.Routines;
using PathFleet.Core.Fixes;
using PathFleet.Platform.Api;

namespace PathFleet.Pages.Routines;

internal sealed class RoutineForm
{
    public string? Name { get; set; }

    /// <summary>Separated by commas, as the hosts are.</summary>
    public string? Tags { get; set; }

    public string? Hosts { get; set; }

    public bool All { get; set; }

    /// <summary>The ticked fixes, each as JSON, so that one which came from a change or the API keeps its arguments.</summary>
    public List<string> Fixes { get; set; } = [];

    public string? Policy { get; set; }

    public int MaxHosts { get; set; } = RoutineTerms.UsualMaxHosts;

    public double MissingForHours { get; set; } = RoutineTerms.UsualMissingForHours;

    public static string Encode(Fix fix) => JsonSerializer.Serialize(fix, JsonSerializerOptions.Web);

    public static RoutineForm Of(RoutineRequest request) => new()
    {
        Name = request.Name,
        Tags = string.Join(", ", request.Tags ?? []),
        Hosts = string.Join(", ", request.Hosts ?? []),
        All = request.All == true,
        Fixes = [.. (request.Fixes ?? []).Select(Encode)],
        Policy = request.Policy,
        MaxHosts = request.MaxHosts ?? RoutineTerms.UsualMaxHosts,
        MissingForHours = request.MissingForHours ?? RoutineTerms.UsualMissingForHours,
    };

    /// <summary>Its own fixes in their order, then the others that need no arguments.</summary>
    public IEnumerable<Fix> Choices() =>
        Fixes.Select(Decode).OfType<Fix>().Union(FixKinds.All.Where(kind => !kind.TakesArguments).Select(kind => new Fix(kind.Kind)));

    public RoutineRequest ToRequest(Rollout rollout)
    {
        var fixes = Fixes.ConvertAll(text => Decode(text) ?? throw Refusal.BadInput("One of the fixes could not be read. Load the page again."));
        return new RoutineRequest(Name ?? "", Split(Hosts), Split(Tags), All, Policy is null ? fixes : null, Policy, MaxHosts, MissingForHours, rollout);
    }

    private static string[] Split(string? list) => (list ?? "").Split([',', ';', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static Fix? Decode(string? text)
    {
        try
        {
            return JsonSerializer.Deserialize<Fix>(text ?? "", JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}

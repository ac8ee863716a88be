using System.Text.Json;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Files;
using PathFleet.Platform.Startup;

namespace PathFleet.Demo;

/// <summary>What a demo keeps in its data folder beside the database.</summary>
internal sealed class DemoFolder(DataFolder data)
{
    /// <summary>Where the writes to simulated hosts are kept.</summary>
    public string Hosts => Path.Combine(data.Root, "simulated-hosts");

    public bool IsClaimed => File.Exists(Marker);

    private string Marker => Path.Combine(data.Root, "demo.json");

    /// <summary>Marks the folder as a demo's, unless a real service has run in it. What is not given stays as it was.</summary>
    public DemoPlan Claim(int? hosts, int? seed)
    {
        if (hosts is < 1 or > DemoPlan.MaxHosts)
        {
            throw new StartupException($"--hosts must be from 1 to {DemoPlan.MaxHosts}.");
        }

        var earlier = IsClaimed ? Read() : null;
        if (earlier is null && File.Exists(Path.Combine(data.Root, "service.lock")))
        {
            throw new StartupException($"{data.Root} is the data folder of a real install, and was left untouched. Give the demo a new folder with --data.");
        }

        var plan = new DemoPlan(hosts ?? earlier?.Hosts ?? DemoPlan.DefaultHosts, seed ?? earlier?.Seed ?? DemoPlan.DefaultSeed);
        if (earlier is not null && earlier.Seed != plan.Seed)
        {
            throw new StartupException($"{data.Root} holds a demo with the seed {earlier.Seed}. Delete the folder, or choose another with --data.");
        }

        if (plan != earlier)
        {
            data.Create();
            File.WriteAllText($"{Marker}.new", JsonSerializer.Serialize(plan, JsonSerializerOptions.Web));
            File.Move($"{Marker}.new", Marker, overwrite: true);
        }

        return plan;
    }

    /// <summary>Takes the mark back from a folder whose database proved to be a real one.</summary>
    public void Release() => File.Delete(Marker);

    private DemoPlan Read()
    {
        try
        {
            return JsonSerializer.Deserialize<DemoPlan>(File.ReadAllText(Marker), JsonSerializerOptions.Web) is { Hosts: > 0 and <= DemoPlan.MaxHosts } plan
                ? plan
                : throw new JsonException("It gives no number of hosts.");
        }
        catch (JsonException damaged)
        {
            throw new StartupException($"{Marker} is damaged. Delete the folder to start the demo afresh. {damaged.Message}", damaged);
        }
    }
}

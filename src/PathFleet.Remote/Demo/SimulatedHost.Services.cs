using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;

namespace PathFleet.Remote.Demo;

public sealed partial class SimulatedHost
{
    /// <summary>Null as with a transport that cannot list them.</summary>
    public IReadOnlyList<InstalledService>? InstalledServices { get; set; }

    /// <summary>Installs a service that starts with the host, and starts it.</summary>
    /// <param name="program">The full path of its file, which <see cref="AddProgram"/> describes.</param>
    public SimulatedHost AddService(string name, string program)
    {
        InstalledServices = [.. InstalledServices ?? [], new InstalledService(name, IsRunning: true, IsAutomatic: true, $"\"{program}\"")];
        Services = [.. Services ?? [], new RunningService(name, StartedAt ?? default)];
        return this;
    }

    /// <summary>An automatic service stays down when its program imports a DLL that is neither beside it nor on PATH.</summary>
    public SimulatedHost Restart(DateTimeOffset at)
    {
        StartedAt = at;
        InstalledServices = InstalledServices?.Select(service => service with { IsRunning = service.IsAutomatic && CanStart(service) }).ToList();
        var running = InstalledServices?.Where(service => service.IsRunning).Select(service => service.Name) ?? Services?.Select(service => service.Name);
        Services = running?.Select(name => new RunningService(name, at)).ToList();
        return this;
    }

    private bool CanStart(InstalledService service)
    {
        var program = service.CommandLine!.Trim('"');
        var imports = _drives.Read(new ProgramQuery(program) { Imports = true }).Imports ?? [];
        return imports.All(dll => SearchedFrom(program).Any(folder => _drives.Read(new ProgramQuery($@"{folder}\{dll}")).Stamp is not null));
    }

    private IEnumerable<string> SearchedFrom(string program)
    {
        yield return SimulatedDrives.Parent(program);
        yield return @"C:\Windows\System32";
        var variables = GetValues(KeyPath.MachineEnvironment).Select(value => new HostVariable(value.Name, value.Raw?.Text, VariableSource.MachineSz));
        foreach (var folder in PathAnalysis.Of(new HostObservation { Path = Path, Variables = [.. variables] }).Entries.SelectMany(entry => entry.Folders))
        {
            yield return folder.Path;
        }
    }
}

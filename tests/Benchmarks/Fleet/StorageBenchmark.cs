using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Audit.Retention;
using PathFleet.Harness;

namespace PathFleet.Benchmarks.Fleet;

/// <summary>The size of the database over a year of daily scans, with the default retention. The service's clock is put forward a day at a time.</summary>
internal static class StorageBenchmark
{
    private static readonly int[] DaysShown = [1, 30, 90, 180, 365];

    public static Command Create()
    {
        var hosts = new Option<int>("--hosts") { Description = "Simulated hosts.", DefaultValueFactory = _ => 200 };
        var postgres = new Option<bool>("--postgres") { Description = "Use the server that PATHFLEET_TEST_POSTGRES names." };
        var command = new Command("storage", "The database over a year of daily scans.") { hosts, postgres };
        command.SetAction((arguments, cancellationToken) => RunAsync(arguments.GetValue(hosts), arguments.GetValue(postgres), cancellationToken));
        return command;
    }

    private static async Task RunAsync(int hosts, bool onPostgres, CancellationToken cancellationToken)
    {
        await using var database = new Database(onPostgres);
        var clock = new ShiftedClock();
        var fleet = new LivedInFleet(day: () => clock.Shift.Days).Connector(database.Install.DataFolder, TimeSpan.Zero);
        await using var service = await TestService.StartAsync(database.Install, services => services.UseFleet(fleet).AddSingleton<TimeProvider>(clock));
        var api = await service.ClientAsync();
        var empty = await database.BytesAsync();
        await api.EnrolAsync(hosts, cancellationToken);
        Console.WriteLine($"{hosts:N0} simulated hosts on {database.Name}, scanned daily");
        for (var day = 1; day <= DaysShown[^1]; day++, clock.Shift += TimeSpan.FromDays(1))
        {
            await api.ScanFleetAsync(cancellationToken);
            await using (var scope = service.Services.CreateAsyncScope())
            {
                await ActivatorUtilities.CreateInstance<RetentionWorker>(scope.ServiceProvider).WorkAsync(cancellationToken);
            }

            if (DaysShown.Contains(day))
            {
                var bytes = await database.BytesAsync() - empty;
                Console.WriteLine($"  Day {day}: {bytes / 1e6:0.0} MB, or {bytes / 1e3 / hosts:0.0} KB a host; {await database.VarietyAsync()}");
            }
        }
    }
}

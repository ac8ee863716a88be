using System.CommandLine;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using PathFleet.Harness;

namespace PathFleet.Benchmarks.Import;

/// <summary>Times a host list from the request to the reply, against a service that has just started on an empty database.</summary>
internal static class ImportBenchmark
{
    public static Command Create()
    {
        var rows = new Option<int>("--rows") { Description = "Hosts in the list.", DefaultValueFactory = _ => 100_000 };
        var command = new Command("import", "Imports a host list through the API, twice in each format.") { rows };
        command.SetAction(async (arguments, _) =>
        {
            var hosts = Enumerable.Range(0, arguments.GetValue(rows)).Select(number => new
            {
                DistinguishedName = $"CN=SRV{number:D6},OU=Servers,DC=corp,DC=example",
                DNSHostName = $"srv{number:D6}.corp.example",
                Name = $"SRV{number:D6}",
                Tags = $"prod;site{number % 40}",
            }).ToList();
            await MeasureAsync("Names", hosts.Count, string.Join('\n', hosts.Select(host => host.DNSHostName)));
            await MeasureAsync("CSV, two tags a host", hosts.Count, string.Join(
                "\r\n", hosts.Select(host => $"\"{host.DistinguishedName}\",\"{host.DNSHostName}\",\"{host.Name}\",\"{host.Tags}\"").Prepend("DistinguishedName,DNSHostName,Name,Tags")));
            await MeasureAsync("JSON, two tags a host", hosts.Count, JsonSerializer.Serialize(hosts));
        });
        return command;
    }

    private static async Task MeasureAsync(string shape, int rows, string list)
    {
        using var install = new TestInstall();
        await using var service = await PathFleetProcess.ServeAsync(install);
        var api = new ApiClient(service.Address, await PathFleetProcess.CreateTokenAsync(install, "benchmark", "operator"));
        var file = Encoding.UTF8.GetBytes(list);
        foreach (var (round, expected) in new[] { ("first", rows), ("again", 0) })
        {
            var (clock, cpu) = (Stopwatch.StartNew(), service.Process.TotalProcessorTime);
            var added = (int)(await api.PostAsync("hosts/import", new ByteArrayContent(file)))["added"]!;
            Console.WriteLine(added == expected
                ? $"{shape,-22} {rows:N0} rows, {round}: {clock.Elapsed.TotalSeconds:0.0} s ({(service.Process.TotalProcessorTime - cpu).TotalSeconds:0.0} s of the service's CPU)"
                : throw new InvalidOperationException($"{shape} added {added} hosts, not {expected}."));
        }
    }
}

using System.Text.Json;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Startup;
using PathFleet.Service;

namespace PathFleet.Tests.Platform.Configuration;

[Trait("Runs", "once")]
public sealed class SettingsTests
{
    [Fact]
    public async Task Every_setting_is_in_the_shipped_file_at_its_default_and_in_the_manual()
    {
        using var install = TestInstall.OnSqlite();
        await using var service = new FleetService(new ServiceArguments { DataFolder = install.DataFolder });
        var shipped = new ConfigurationBuilder().AddJsonFile(Checkout.PathOf("appsettings.json")).Build().GetSection(Settings.Root);
        var manual = File.ReadAllText(Checkout.PathOf("docs/settings.md"));

        Assert.All(service.Services.GetServices<SettingsSection>(), section =>
        {
            var given = shipped.GetSection(section.Name);
            var names = section.Type.GetProperties().Where(property => property.CanWrite).Select(property => property.Name).Order().ToList();
            Assert.Equal(names, given.GetChildren().Select(child => child.Key).Order());
            Assert.Equal(Describe(Activator.CreateInstance(section.Type)), Describe(given.Get(section.Type)));
            Assert.All(names, name => Assert.Contains($"`{section.Name}:{name}`", manual));
        });
    }

    [Theory]
    [InlineData("72:00:00")]
    [InlineData("72")]
    public async Task A_time_that_dotnet_would_read_as_days_is_refused(string time)
    {
        var refusal = await Assert.ThrowsAsync<StartupException>(() => TestService.StartAsync(null, ("PathFleet:Approval:Lifetime", time)));

        Assert.Contains("Approval:Lifetime", refusal.Message);
    }

    // In the file, blank stands for not set.
    private static string Describe(object? settings) => JsonSerializer.Serialize(settings).Replace("\"\"", "null", StringComparison.Ordinal);
}

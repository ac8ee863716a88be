using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PathFleet.Access.Accounts;
using PathFleet.Platform.Configuration;
using PathFleet.Service;
using PathFleet.Storage.Access;

namespace PathFleet.Harness;

/// <summary>The real service, in this process, on a free loopback port.</summary>
internal sealed class TestService : IAsyncDisposable
{
    private readonly FleetService _service;
    private readonly ConcurrentDictionary<Role, Lazy<Task<Uri>>> _links = new();
    private readonly bool _ownsInstall;

    private TestService(TestInstall install, bool ownsInstall, Action<IServiceCollection>? customise)
    {
        (Install, _ownsInstall) = (install, ownsInstall);
        var settings = new Dictionary<string, string?>(install.Settings);
        settings.TryAdd("PathFleet:Logs:Console", Environment.GetEnvironmentVariable("PATHFLEET_TEST_LOGS") == "1" ? "true" : "false");
        _service = new FleetService(new ServiceArguments { Urls = "http://127.0.0.1:0", DataFolder = install.DataFolder, Settings = settings }, services =>
        {
            services.AddSingleton<IHostLifetime, GuestLifetime>();
            customise?.Invoke(services);
        });
    }

    public TestInstall Install { get; }

    public IServiceProvider Services => _service.Services;

    public Uri Address => new(_service.Addresses.First());

    /// <summary>On a new install, which goes when the service does.</summary>
    public static Task<TestService> StartAsync(Action<IServiceCollection>? customise = null, params (string Key, string? Value)[] settings) =>
        new TestService(new TestInstall().With(settings), ownsInstall: true, customise).StartedAsync();

    public static Task<TestService> StartAsync(TestInstall install, Action<IServiceCollection>? customise = null) =>
        new TestService(install, ownsInstall: false, customise).StartedAsync();

    /// <summary>A client with a new token, for a user named after the role unless a name is given.</summary>
    public Task<ApiClient> ClientAsync(Role role = Role.Admin, string? user = null) => UseAsync(async (Tokens tokens) =>
        new ApiClient(Address, await tokens.CreateLocallyAsync(user ?? $"{role}1".ToLowerInvariant(), role, "test", expiresInDays: null, CancellationToken.None)));

    /// <summary>A link that signs a browser in. Tests that run at once share it, since a user's new link would end their old one.</summary>
    public Task<Uri> SignInLinkAsync(Role role = Role.Admin) => _links.GetOrAdd(role, _ => new(() =>
        UseAsync(async (AccessLinks links) => new Uri(Address, await links.ForDemoAsync($"{role}1", role, CancellationToken.None))))).Value;

    /// <summary>Calls a service, such as the database context, in a scope of its own.</summary>
    public async Task<TResult> UseAsync<TService, TResult>(Func<TService, Task<TResult>> use)
        where TService : notnull
    {
        await using var scope = Services.CreateAsyncScope();
        return await use(scope.ServiceProvider.GetRequiredService<TService>());
    }

    /// <summary>Everything logged so far.</summary>
    public string ReadLog() => string.Concat(Directory.GetFiles(Path.Combine(Install.DataFolder, "logs")).Select(file =>
    {
        using var reader = new StreamReader(new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadToEnd();
    }));

    public async ValueTask DisposeAsync()
    {
        await _service.StopAsync();
        await ReleaseAsync();
    }

    private async Task<TestService> StartedAsync()
    {
        try
        {
            await _service.StartAsync(CancellationToken.None);
            return this;
        }
        catch
        {
            await ReleaseAsync();
            throw;
        }
    }

    private async Task ReleaseAsync()
    {
        await _service.DisposeAsync();
        if (_ownsInstall)
        {
            Install.Dispose();
        }
    }
}

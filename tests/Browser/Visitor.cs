using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using Microsoft.Playwright;
using PathFleet.Harness;

namespace PathFleet.Browser.Tests;

/// <summary>One person's browser. A script error, a breach of the content security policy or a request to another site fails the test.</summary>
internal sealed class Visitor : IAsyncDisposable
{
    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    private readonly ConcurrentQueue<string> _faults = [];

    public Visitor(IPage page, Uri service)
    {
        Page = page;
        page.PageError += (_, error) => _faults.Enqueue($"{page.Url}: {error}");
        page.Console += (_, message) => Note(message.Type == "error" && !message.Text.Contains("status of 4", StringComparison.Ordinal), message.Text);
        page.Request += (_, request) => Note(new Uri(request.Url) is { Scheme: "http" or "https" } address && !service.IsBaseOf(address), $"asked for {request.Url}");
        page.Response += (_, reply) => Note(reply.Status >= 400 && !reply.Request.IsNavigationRequest, $"{reply.Status} for {reply.Url}");

        void Note(bool isFault, string fault)
        {
            if (isFault)
            {
                _faults.Enqueue($"{page.Url}: {fault}");
            }
        }
    }

    public IPage Page { get; }

    public ILocator Main => Page.Locator("main");

    public string Path => new Uri(Page.Url).AbsolutePath;

    /// <returns>The reply's status.</returns>
    public async Task<int> GoAsync(string address) => (await Page.GotoAsync(address))!.Status;

    public ILocator Button(string name) => Main.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Row(string text) => Main.Locator("tbody tr").Filter(new() { HasText = text });

    /// <param name="label">How it starts.</param>
    public ILocator Field(string label) => Main.GetByLabel(new Regex($@"^\s*{Regex.Escape(label)}")).Filter(new() { Visible = true });

    public Task FollowAsync(string link) => LeaveByAsync(Main.GetByRole(AriaRole.Link, new() { Name = link }).First);

    public Task SubmitAsync(string button) => LeaveByAsync(Button(button).First);

    /// <summary>Presses a button that asks a question first, and says yes.</summary>
    public async Task ConfirmAsync(string button)
    {
        await Button(button).First.WaitForAsync();
        await LoadedAsync();
        await Button(button).First.ClickAsync();
        await LeaveByAsync(Page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = button }));
    }

    /// <summary>Clicks, and waits until the page that it leads to has run its scripts.</summary>
    public async Task LeaveByAsync(ILocator control)
    {
        await control.WaitForAsync();
        await LeaveByAsync(() => control.ClickAsync());
    }

    public async Task LeaveByAsync(Func<Task> action)
    {
        await LoadedAsync();
        var loaded = NextLoadAsync();
        await action();
        await loaded.WaitAsync(Wait.Limit);
    }

    /// <summary>Waits for the text, which may come with a live update.</summary>
    public async Task SeesAsync(string text)
    {
        await Assertions.Expect(Main).ToContainTextAsync(text);
        await LoadedAsync();
    }

    /// <summary>The serious and critical violations that axe finds in this part of the page.</summary>
    /// <remarks>Run directly: the package's wrapper opens a second page each time, for frames that the dashboard does not have.</remarks>
    public async Task<string[]> AxeAsync(string within)
    {
        await Page.EvaluateAsync(Axe);
        return await Page.EvaluateAsync<string[]>(
            """
            async within => (await axe.run(within, { resultTypes: ["violations"], preload: false })).violations
              .filter(violation => ["serious", "critical"].includes(violation.impact))
              .map(violation => `${location.href}: ${violation.id} at ${violation.nodes[0].html}`)
            """,
            within);
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.True(_faults.IsEmpty, string.Join('\n', _faults));
    }

    // Playwright's own waits look at the page and only then listen, so they miss a load that falls in between.
    private Task LoadedAsync() => Task.WhenAny(NextLoadAsync(), Page.WaitForLoadStateAsync()).Unwrap();

    private Task NextLoadAsync()
    {
        var loaded = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Page.Load += (_, _) => loaded.TrySetResult();
        return loaded.Task;
    }
}

using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace FairBandits.Tests.Plugins.Reports;

public class BrowserTests
{
    private const string Experiment = """
        {
          "seed": 1, "rounds": 500, "replicates": 3,
          "environments": [{ "type": "lower-bound", "arms": { "sweep": [2, 3, 4] }, "label": "</h2><img src=x onerror=alert(1)>" }],
          "algorithms": [{ "type": "fair-bandits", "label": "<script>alert(1)</script>" }, { "type": "ucb1", "label": "=1+1" }],
          "learners": [{ "type": "coin", "label": "\"&amp;'" }],
          "metrics": [{ "type": "active-arms", "label": "<b>" }],
          "reports": [{ "type": "html", "environments": 1 }]
        }
        """;

    // The share of each image's pixels that are coloured: axes and text alone have none.
    private const string ColouredShares = """
        () => [...document.images].map(image => {
          const context = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext("2d");
          context.drawImage(image, 0, 0);
          const pixels = context.getImageData(0, 0, image.naturalWidth, image.naturalHeight).data;
          let coloured = 0;
          for (let at = 0; at < pixels.length; at += 4)
            coloured += Math.abs(pixels[at] - pixels[at + 2]) > 50;
          return 4 * coloured / pixels.length;
        })
        """;

    [Fact]
    public async Task The_report_opens_offline_with_every_figure_drawn_and_every_label_as_text()
    {
        string chromium = Programs.Find("chromium", "chromium-browser", "google-chrome", "chrome.exe");
        Assert.SkipWhen(chromium is null, "No Chromium or Chrome is on the PATH.");
        using var scratch = new Scratch();
        scratch.Write("e.json", Experiment);
        Assert.DoesNotContain("Unsupported", scratch.Cli("run", "e.json", "--out", "out").Expect(0).Error);
        // Alone, it can lean on no other file.
        File.Move(scratch["out/report.html"], scratch["alone.html"]);
        string address = new Uri(scratch["alone.html"]).AbsoluteUri;

        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Timeout = 0 });
        var page = await browser.NewPageAsync(new() { Offline = true });
        ConcurrentQueue<string> requests = [], complaints = [];
        page.Request += (_, request) => requests.Enqueue(request.Url);
        page.Console += (_, message) => complaints.Enqueue(message.Text);
        page.PageError += (_, error) => complaints.Enqueue(error);
        await page.GotoAsync(address, new() { Timeout = 0 });

        string[] kinds = await page.EvaluateAsync<string[]>("() => [...document.images].map(image => image.alt.split(' ')[0])");
        Assert.Equal(["sweep", "sweep", "regret", "unfairness", "tradeoff", "arms", "differences", "metrics", "abstentions"], kinds);
        Assert.All(await page.EvaluateAsync<double[]>(ColouredShares), share => Assert.InRange(share, double.Epsilon, 0.5));
        string[] links = await page.EvaluateAsync<string[]>("() => [...document.links].map(link => link.getAttribute('href'))");
        Assert.Equal(
            3 * kinds.Length + await page.Locator("table").CountAsync(),
            links.Count(link => File.Exists(scratch[$"out/{link}"])));

        string text = await page.InnerTextAsync("body");
        Assert.All(["</h2><img src=x onerror=alert(1)>", "<script>alert(1)</script>", "=1+1", "\"&amp;'", "<b>"], label => Assert.Contains(label, text));
        Assert.Equal(0, await page.Locator("script, b, [onerror]").CountAsync());
        Assert.Equal([address], requests.Where(url => !url.StartsWith("data:", StringComparison.Ordinal)));
        Assert.Empty(complaints);
    }
}

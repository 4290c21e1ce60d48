using System;
using System.Collections.Concurrent;
using System.Globalization;

namespace Locsync;

/// <summary>The texts of one base name, which the daemon replaces whenever their files change.</summary>
internal sealed class LiveCatalog(string baseName, Daemon daemon)
{
    // Even where requests never wait for a translation, they wait for the files as they are.
    private const int LeastOpenWaitMs = 1_000;
    // A key that is still missing may have been dropped from a full queue.
    private const int ReportAgainMs = 10_000;
    private const int MostReports = 10_000;

    private readonly Lazy<Question> _opening = new(() => daemon.Ask(baseName));
    private readonly ConcurrentDictionary<(string Culture, string Key), Question> _reports = new();
    private volatile ResxTexts? _texts;

    /// <summary>Only the first call costs a round trip. Null where the daemon has not answered.</summary>
    public ResxTexts? Texts()
    {
        if (_texts is null) WaitBudget.Current.WaitFor(_opening.Value, Math.Max(daemon.WaitMs, LeastOpenWaitMs));
        return _texts;
    }

    public void Replace(ResxTexts texts)
    {
        _texts = texts;
        // A key may have been removed since it was answered.
        foreach (var report in _reports)
            if (report.Value.Answered.IsSet) _reports.TryRemove(report);
    }

    /// <summary>Requests wait for a key only just after its first report, so one that fails does not slow every load.</summary>
    public void ReportMissing(CultureInfo culture, string key, bool waits)
    {
        if (!_reports.TryGetValue((culture.Name, key), out var question))
        {
            if (_reports.Count >= MostReports) _reports.Clear();
            question = _reports[(culture.Name, key)] = daemon.Ask(baseName, key, culture.Name);
        }
        else if (question.AgeMs > Math.Max(ReportAgainMs, daemon.WaitMs))
        {
            daemon.Ask(baseName, key, culture.Name);
            question = _reports[(culture.Name, key)] = Question.WithNoWait();
        }
        if (waits) WaitBudget.Current.WaitFor(question, daemon.WaitMs);
    }
}

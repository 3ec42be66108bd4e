import type { Category, Check, Report } from "@firstpass/checks";

/** The report without its X items. A check that found nothing else goes altogether: to call it OK would be untrue. */
export function customerCopy(report: Report): Report {
  return { ...report, checks: report.checks.filter((check) => check.result !== "X").map(withoutShopItems) };
}

function withoutShopItems(check: Check): Check {
  const isForCustomer = ({ category }: { readonly category: Category }): boolean => category !== "X";
  const causes = check.causes.filter(isForCustomer);
  const accepted = check.accepted?.filter(isForCustomer);
  return {
    ...check,
    count: causes.reduce((sum, cause) => sum + cause.count, 0),
    findings: check.findings.filter(isForCustomer),
    causes,
    accepted: accepted?.length ? accepted : undefined,
  };
}

import { useEffect, useState } from "preact/hooks";
import { Icon } from "../controls/icon.tsx";
import { Sentence } from "../result/text.tsx";
import { dismiss, type Notice, notices, toast } from "../state/notices.ts";

const TOAST_MILLISECONDS = { plain: 5000, withAction: 15_000 };

export function Notices() {
  return (
    <div class="wgd-notices" aria-live="polite">
      {[...notices.value].map(([topic, notice]) => (
        <div
          key={topic}
          class={`wgd-notice wgd-message ${notice.tone ?? ""}`}
          role={notice.tone === "error" ? "alert" : undefined}
        >
          <Message notice={notice} onDismiss={() => dismiss(topic)} />
        </div>
      ))}
    </div>
  );
}

export function Toast() {
  const notice = toast.value;
  const [held, setHeld] = useState(false);
  const close = () => {
    toast.value = null;
  };
  useEffect(() => {
    if (!notice) return setHeld(false);
    if (held) return;
    const timer = setTimeout(close, TOAST_MILLISECONDS[notice.actions ? "withAction" : "plain"]);
    return () => clearTimeout(timer);
  }, [notice, held]);

  const [hold, release] = [() => setHeld(true), () => setHeld(false)];
  return (
    <div
      class="wgd-toast"
      role="status"
      onPointerEnter={hold}
      onPointerLeave={release}
      onFocusIn={hold}
      onFocusOut={release}
    >
      {notice && (
        <div class="wgd-message">
          <Message notice={notice} onDismiss={close} />
        </div>
      )}
    </div>
  );
}

function Message({ notice: { text, details = [], actions = [] }, onDismiss }: { notice: Notice; onDismiss(): void }) {
  return (
    <>
      <div class="wgd-message-body">
        <span>
          <Sentence text={text} />
        </span>
        {actions.map(({ label, perform }) => (
          <button key={label} type="button" class="wgd-button small" onClick={perform}>
            {label}
          </button>
        ))}
        {details.length > 0 && (
          <details open={details.length <= 4}>
            <summary>What was set aside or changed ({details.length})</summary>
            <ul>
              {details.map((detail, index) => (
                <li key={index}>
                  <Sentence text={detail} />
                </li>
              ))}
            </ul>
          </details>
        )}
      </div>
      <button type="button" class="wgd-button quiet small" aria-label="Dismiss" onClick={onDismiss}>
        <Icon name="close" />
      </button>
    </>
  );
}

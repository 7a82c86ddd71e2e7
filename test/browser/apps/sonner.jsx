import { createRoot } from 'react-dom/client';
import { Toaster, toast } from 'sonner';

async function save() {
  await fetch('/api/save', { method: 'POST', body: '{}' });
  toast('Saved', { duration: Infinity });
}

createRoot(document.getElementById('root')).render(
  <main>
    <button type="button" id="save" onClick={save}>
      Save
    </button>
    <button type="button" id="dismiss" onClick={() => toast.dismiss()}>
      Dismiss
    </button>
    <Toaster />
  </main>,
);

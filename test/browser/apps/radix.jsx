import * as Dialog from '@radix-ui/react-dialog';
import { createRoot } from 'react-dom/client';
import './radix.css';

function ProfileSheet() {
  return (
    <Dialog.Root>
      <Dialog.Trigger id="open">Edit</Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Content className="sheet">
          <Dialog.Title>Edit profile</Dialog.Title>
          <Dialog.Description>Change your name here.</Dialog.Description>
          <Dialog.Close id="close">Close</Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

createRoot(document.getElementById('root')).render(<ProfileSheet />);
